// Strain control: fibers do not interact, so one invocation follows one fiber through all its failures and counts
// each in its step of the strain grid (src/results/strain-tally.ts). src/engine/cpu/strain.ts is the twin.

@group(0) @binding(2) var<storage, read_write> counters: array<atomic<u32>>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  job = jobBuffer;
  let fiber = job.firstFiber + id.x;
  if (fiber >= job.fibers) {
    return;
  }
  sample = job.firstSample + id.y;
  let firstCell = (sample % BLOCKS) * (job.points + 1u) * job.kmax;
  var drawn = 0.0;
  // The strain of the latest failure, in steps of the grid.
  var strain = 0.0;
  for (var k = 0u; k < job.kmax; k++) {
    let bits = fiberBits(fiber, k);
    if (k == 0u || !QUENCHED) {
      drawn = logThreshold(exponential(bits.x));
    }
    strain = max(strain, exp(clamp(drawn + f32(k) * job.period - job.logStrainStep, -60.0, 60.0)));
    let step = min(floor(strain), f32(job.points));
    let at = 2u * (firstCell + u32(step) * job.kmax + k);
    atomicAdd(&counters[at], 1u);
    if (u32(step) == job.points) {
      break;
    }
    // Rounded at random, so that it is right on average.
    let progress = (strain - step) * (strain + step) / (2.0 * step + 1.0);
    atomicAdd(&counters[at + 1u], u32(progress * f32(PROGRESS_UNITS) + f32(bits.y >> 24u) / 256.0 + 0x1p-9f));
  }
}

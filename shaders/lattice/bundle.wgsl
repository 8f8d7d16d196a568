// A bundle on a lattice. A driver ends a dispatch that runs too long, so the work is cut into short steps, and the
// bundle remembers its phase:
//
//   BUILDING ──▶ SEARCHING ──▶ FAILING ──▶ SHEDDING ──▶ SEARCHING ──▶ ... ──▶ FINISHED
//                              └── one generation ──┘
//
//   bundle.wgsl       the phases and the bursts          fibers.wgsl    what a failure does to one fiber
//   lane.wgsl         one lane for a bundle, under local.wgsl or perimeter.wgsl, with tournament.wgsl and links.wgsl
//   power.wgsl        a whole workgroup for a bundle
//
// Strains and loads are plain numbers here, in units of the distribution's scale. The structs Bundle and Fiber, and the
// fields of `job`, are in src/commands/bursts/lattice/gpu/layout.ts.

const BUILDING = 0u;
const SEARCHING = 1u;
const FAILING = 2u;
const SHEDDING = 3u;
const FINISHED = 4u;

// The limit of a fiber that will not fail again.
const NEVER = 1e36f;

struct Lane {
  // The place of its bundle in the batch, and that bundle's sample number.
  index: u32,
  sample: u32,
}

@group(0) @binding(1) var<storage, read_write> bundles: array<Bundle>;

var<private> lane: Lane;
var<private> bundle: Bundle;

fn fetchBundle(index: u32) {
  lane = Lane(index, job.firstSample + index);
  bundle = bundles[index];
}

fn parkBundle() {
  atomicAdd(&tally.header.progress, bundle.failures - bundles[lane.index].failures);
  bundles[lane.index] = bundle;
}

fn hasNoFailureLeft() -> bool {
  return bundle.failures == job.fibers * job.kmax;
}

fn countBurst() {
  let bin = binOfEnergy(ln(max(2.0 * bundle.energy, 1e-37)));
  countOneBurst(Burst(vec2u(bundle.size, 0u), bundle.duration, bin));
}

// Counts the burst that has settled, and opens the next.
fn startBurst() {
  countBurst();
  bundle.bursts++;
  bundle.size = 0u;
  bundle.duration = 0u;
  bundle.energy = 0.0;
}

fn startGeneration() {
  bundle.duration++;
  bundle.done = 0u;
  bundle.phase = FAILING;
}

// Without residual stiffness the last burst is the collapse.
fn finishBundle() {
  if (RESIDUAL) {
    countBurst();
  }
  report(vec2u(select(bundle.size, 0u, RESIDUAL), 0u), LAST_BURST, ln(bundle.stress + bundle.recentStress));
  bundle.phase = FINISHED;
}

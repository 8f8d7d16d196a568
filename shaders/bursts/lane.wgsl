// The entry point of the burst kernels. One invocation, or lane, loads one bundle, in strides of up to 32 failures.
//
//   lane.wgsl                 fetches the bundle's state, runs some strides, and parks the state (parking.wgsl)
//     chain, stream, direct   the method: which fiber fails next, and at what strain?
//       loading.wgsl          does that failure start a burst?
//         observer.wgsl       if wanted: its strain, duration and energy
//         tally.wgsl          counts the bursts of each size
//
// A method supplies begin, runStride and carryMethod. Each file keeps its state in a named struct, such as `lane` or
// `loading`, which other files may read but only it changes. The constants in capitals that no file declares come
// from src/commands/bursts/gpu/kernel.ts, and the fields of `job` from job.ts beside it.

// The phases of a bundle. A new batch's parked state is all zeros, and so FRESH.
const FRESH = 0u;
const RUNNING = 1u;
const FINISHED = 2u;

struct Lane {
  // Its place in the batch, and the sample number of its bundle.
  index: u32,
  sample: u32,
  phase: u32,
}

var<private> lane: Lane;

fn carryState(direction: u32) {
  beginCarrying(direction);
  lane.phase = carry(lane.phase);
  counting.openBurst = carry64(counting.openBurst);
  carryLoading();
  if (OBSERVES) {
    carryObserver();
  }
  carryMethod();
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  loadJob();
  if (id.x >= job.samples) {
    return;
  }
  lane.index = id.x;
  lane.sample = job.firstSample + id.x;
  carryState(FETCH);
  if (lane.phase == FINISHED) {
    return;
  }
  if (lane.phase == FRESH) {
    begin();
    lane.phase = RUNNING;
  }
  var failures = 0u;
  for (var strides = 0u; strides < job.strides && !loadingFinished(); strides++) {
    runStride();
    failures += stride.failures;
  }
  atomicAdd(&tally.header.progress, failures);
  if (loadingFinished()) {
    if (OBSERVES) {
      finishObserving();
    }
    reportLastBurst(loading.logStrength);
    lane.phase = FINISHED;
  }
  if (OBSERVES) {
    flushSmallPairs();
  } else {
    flushSmallBursts();
  }
  carryState(PARK);
  checkParkingRoom();
  checkLoops();
}

// Every fiber's threshold, stiffness and strain, and what a failure does to them.
// src/commands/bursts/lattice/cpu/fibers.ts is the twin, and draws the same thresholds.
//
//   strain = bundle.applied + extra        the fiber fails once   bundle.applied > limit - extra

@group(0) @binding(4) var<storage, read_write> fibers: array<Fiber>;
// The number of the burst in which each fiber first failed. The host finds the clusters from it.
@group(0) @binding(6) var<storage, read_write> firstBursts: array<u32>;

// Where fiber i of this lane's bundle is.
fn at(i: u32) -> u32 {
  return lane.index * job.fibers + i;
}

fn thresholdOf(fiber: u32, k: u32) -> f32 {
  return exp(logThreshold(exponential(fiberBits(lane.sample, fiber, select(k, 0u, QUENCHED)).x)));
}

fn buildFiber(fiber: u32) {
  fibers[at(fiber)].stiffness = 1.0;
  fibers[at(fiber)].limit = thresholdOf(fiber, 0u);
}

fn strainOf(fiber: u32) -> f32 {
  return bundle.applied + (fibers[at(fiber)].extra + fibers[at(fiber)].recentExtra);
}

// The applied strain at which it fails.
fn appliedAtFailure(fiber: u32) -> f32 {
  let limit = fibers[at(fiber)].limit;
  return select((limit - fibers[at(fiber)].extra) - fibers[at(fiber)].recentExtra, NEVER, limit == NEVER);
}

// The fiber fails, and again for as long as its strain is too much for it. Returns the load that it sheds.
fn fail(fiber: u32) -> f32 {
  // It has met its limit, whatever the rounding says.
  let strain = max(strainOf(fiber), fibers[at(fiber)].limit);
  let before = fibers[at(fiber)].failureIndex;
  var k = before;
  var stiffness = fibers[at(fiber)].stiffness;
  var limit = fibers[at(fiber)].limit;
  var stiffnessLost = 0.0;
  if (k == 0u) {
    firstBursts[at(fiber)] = bundle.bursts;
  }
  loop {
    k++;
    let breaks = !RESIDUAL && k == job.kmax;
    let lost = select(stiffness * job.oneMinusA, stiffness, breaks);
    // ½ ε² (w_k - w_{k+1}), at the strain at which the threshold was met.
    bundle.energy += 0.5 * (limit * lost) * limit;
    stiffnessLost += lost;
    stiffness = select(stiffness * job.a, 0.0, breaks);
    if (k == job.kmax) {
      limit = NEVER;
      break;
    }
    limit = max(limit, thresholdOf(fiber, k) / stiffness);
    if (strain < limit) {
      break;
    }
  }
  fibers[at(fiber)].failureIndex = k;
  fibers[at(fiber)].stiffness = stiffness;
  fibers[at(fiber)].limit = limit;
  bundle.size += k - before;
  bundle.failures += k - before;
  return stiffnessLost * strain;
}

// shed / Σ G w. A quenched fiber that gets all its load back is exactly at its threshold again, which must not hang
// on the rounding.
fn strainFromShed(fiber: u32, shed: f32, stiffnessAround: f32) -> f32 {
  let isAlone = QUENCHED && stiffnessAround == fibers[at(fiber)].stiffness;
  let nudge = select(0.0, 0x1p-20f * fibers[at(fiber)].limit, isAlone && fibers[at(fiber)].limit != NEVER);
  return shed / stiffnessAround + nudge;
}

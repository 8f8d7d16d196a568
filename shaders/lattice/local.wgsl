// Local sharing: the load that a fiber sheds goes to itself and to its nearest neighbours that still bear load.
// src/commands/bursts/lattice/cpu/local.ts is the twin. A fiber's key is the applied strain at which it fails.
//
// Only a key below the applied strain is an overload. Keys that f32 cannot tell apart thus start a burst each.

// For each bundle and each failure index: how many fibers have left it behind.
@group(0) @binding(7) var<storage, read_write> counts: array<u32>;

fn countAt(k: u32) -> u32 {
  return lane.index * (job.kmax + 1u) + k;
}

// Σ w, from whole counts, so that no rounding gathers in it.
fn totalStiffness() -> f32 {
  var total = 0.0;
  var stiffness = 1.0;
  var reached = job.fibers;
  for (var k = 0u; k < job.kmax + u32(RESIDUAL) && reached > 0u; k++) {
    let passed = counts[countAt(k)];
    total += f32(reached - passed) * stiffness;
    stiffness *= job.a;
    reached = passed;
  }
  return total;
}

// Between generations. If no fiber is overloaded, the force rises until one is.
fn search() {
  let key = keyOf(weakest());
  if (key >= bundle.applied) {
    startBurst();
    let rise = (key - bundle.applied) * totalStiffness() / f32(job.fibers);
    let stress = settle(Sum(bundle.stress, bundle.recentStress + rise));
    bundle.stress = stress.base;
    bundle.recentStress = stress.recent;
    bundle.applied = key;
  }
  bundle.listed = 0u;
  startGeneration();
}

fn failWeakest() {
  let fiber = weakest();
  let before = fibers[at(fiber)].failureIndex;
  fibers[at(bundle.listed)].listed = fiber;
  let shed = fail(fiber);
  fibers[at(bundle.listed)].shed = shed;
  bundle.listed++;
  for (var k = before; k < fibers[at(fiber)].failureIndex; k++) {
    counts[countAt(k)]++;
  }
  if (fibers[at(fiber)].stiffness == 0.0) {
    unlink(fiber);
  }
  // It has failed as often as its strain allows, whatever the rounding of its key says.
  setKey(fiber, max(bundle.applied, appliedAtFailure(fiber)));
  if (hasNoFailureLeft()) {
    finishBundle();
  } else if (keyOf(weakest()) >= bundle.applied) {
    bundle.phase = SHEDDING;
  }
}

// Raises a sharer's strain by `rise`, if there is one, and returns its stiffness.
fn visit(sharer: u32, rise: f32) -> f32 {
  let stiffness = fibers[at(sharer)].stiffness;
  if (rise > 0.0 && stiffness > 0.0) {
    fibers[at(sharer)].extra += rise;
    setKey(sharer, appliedAtFailure(sharer));
  }
  return stiffness;
}

// Visits all who share a fiber's load, and returns their Σ w.
fn visitSharers(fiber: u32, rise: f32) -> f32 {
  var stiffness = visit(fiber, rise);
  for (var d = 0u; d < DIRECTIONS; d += 2u) {
    var ahead = after(fiber, d);
    var behind = after(fiber, d + 1u);
    // Outwards on both sides at once, until the range is reached or the two meet on the far side of the line.
    var goesOn = ahead != fiber && fibers[at(ahead)].stiffness > 0.0;
    for (var reached = 1u; goesOn; reached++) {
      stiffness += visit(ahead, rise);
      if (ahead != behind) {
        stiffness += visit(behind, rise);
      }
      goesOn = reached < job.range && ahead != behind && after(ahead, d) != behind;
      ahead = after(ahead, d);
      behind = after(behind, d + 1u);
    }
  }
  return stiffness;
}

// The last of the generation sheds first. A link to a fiber that broke later is then mended from that fiber's own.
fn shedLast() {
  bundle.listed--;
  let fiber = fibers[at(bundle.listed)].listed;
  let shed = fibers[at(bundle.listed)].shed;
  for (var d = 0u; d < DIRECTIONS; d++) {
    if (fibers[at(after(fiber, d))].stiffness == 0.0) {
      fibers[at(fiber)].links[d] = after(after(fiber, d), d);
    }
  }
  let stiffness = visitSharers(fiber, 0.0);
  if (stiffness > 0.0) {
    visitSharers(fiber, strainFromShed(fiber, shed, stiffness));
  } else {
    bundle.applied += shed / totalStiffness();
  }
  if (bundle.listed == 0u) {
    bundle.phase = SEARCHING;
  }
}

// Lanes that are in different phases wait for each other, so one step goes through as many as it can.
fn takeStep() {
  if (bundle.phase == SEARCHING) {
    search();
  }
  if (bundle.phase == FAILING) {
    failWeakest();
  }
  if (bundle.phase == SHEDDING) {
    shedLast();
  }
}

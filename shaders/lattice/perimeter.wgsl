// Perimeter sharing on the ring. src/commands/bursts/lattice/cpu/perimeter-ring.ts is the twin, and derives the load.
// A fiber's key is the stress F / N under which it breaks. Keys that f32 cannot tell apart start a burst each.

// Half the distance between the fiber's intact neighbours. The last fiber is its own neighbour, once round the ring.
fn concentration(fiber: u32) -> f32 {
  let ahead = (after(fiber, 0u) + job.fibers - fiber - 1u) % job.fibers + 1u;
  let behind = (fiber + job.fibers - after(fiber, 1u) - 1u) % job.fibers + 1u;
  return 0.5 * f32(ahead + behind);
}

fn takeStep() {
  let fiber = weakest();
  if (keyOf(fiber) >= bundle.stress) {
    startBurst();
    bundle.stress = keyOf(fiber);
  }
  fail(fiber);
  if (hasNoFailureLeft()) {
    finishBundle();
    return;
  }
  unlink(fiber);
  setKey(fiber, NEVER);
  for (var d = 0u; d < 2u; d++) {
    let neighbour = after(fiber, d);
    setKey(neighbour, fibers[at(neighbour)].limit / concentration(neighbour));
  }
}

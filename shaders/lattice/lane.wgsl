// The entry point of the rules that give one lane to a bundle. A rule supplies takeStep, for the phases after BUILDING.

// From the last leaf of the tournament to its root. An intact fiber's key is its threshold under every rule.
fn buildNode() {
  bundle.done++;
  let node = 2u * job.fibers - bundle.done;
  if (node >= job.fibers) {
    let fiber = node - job.fibers;
    buildFiber(fiber);
    buildLinks(fiber);
    fibers[at(fiber)].key = fibers[at(fiber)].limit;
  } else {
    playMatch(node);
  }
  if (node == 1u) {
    bundle.phase = SEARCHING;
  }
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  loadJob();
  if (id.x >= job.samples) {
    return;
  }
  fetchBundle(id.x);
  var steps = 0u;
  for (; steps < job.steps && bundle.phase == BUILDING; steps++) {
    buildNode();
  }
  for (; steps < job.steps && bundle.phase != FINISHED; steps++) {
    takeStep();
  }
  parkBundle();
  checkLoops();
}

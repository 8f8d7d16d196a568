// Finds the fiber with the least key in O(log N). Fiber i is node N + i, the children of node j are 2j and 2j + 1, and
// every node below N holds the winner of its two children.

fn winnerAt(node: u32) -> u32 {
  if (node >= job.fibers) {
    return node - job.fibers;
  }
  return fibers[at(node)].winner;
}

fn weakest() -> u32 {
  return winnerAt(1u);
}

fn keyOf(fiber: u32) -> f32 {
  return fibers[at(fiber)].key;
}

fn playMatch(node: u32) {
  let first = winnerAt(2u * node);
  let second = winnerAt(2u * node + 1u);
  fibers[at(node)].winner = select(first, second, keyOf(second) < keyOf(first));
}

fn setKey(fiber: u32, key: f32) {
  fibers[at(fiber)].key = key;
  for (var node = (job.fibers + fiber) >> 1u; node > 0u; node >>= 1u) {
    let before = fibers[at(node)].winner;
    playMatch(node);
    // Further up nothing changes where another fiber has won and still wins.
    if (before != fiber && fibers[at(node)].winner == before) {
      break;
    }
  }
}

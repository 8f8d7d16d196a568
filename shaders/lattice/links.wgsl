// For each fiber, the nearest one in each lattice direction that still bears load: every row and every column is a
// ring of links. Directions 0 and 1 run along a row, and 2 and 3 along a column.
// src/commands/bursts/lattice/cpu/links.ts is the twin.

fn buildLinks(fiber: u32) {
  let x = fiber % job.columns;
  let rowStart = fiber - x;
  fibers[at(fiber)].links = vec4u(
    rowStart + (x + 1u) % job.columns,
    rowStart + (x + job.columns - 1u) % job.columns,
    (fiber + job.columns) % job.fibers,
    (fiber + job.fibers - job.columns) % job.fibers,
  );
}

fn after(fiber: u32, direction: u32) -> u32 {
  return fibers[at(fiber)].links[direction];
}

// The fiber keeps its own links, so that it can still find who is to take its load.
fn unlink(fiber: u32) {
  for (var d = 0u; d < DIRECTIONS; d++) {
    fibers[at(after(fiber, d ^ 1u))].links[d] = after(fiber, d);
  }
}

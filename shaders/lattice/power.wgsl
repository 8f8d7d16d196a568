// Power-law sharing: the load shed by fiber j raises every strain, by  shed · G_ij / Σ_k G_kj w_k  with G = r^-γ.
// src/commands/bursts/lattice/cpu/power.ts is the twin, and lays out the table of G.
//
// A whole workgroup loads one bundle. Its member m looks after the fibers m, m + WORKGROUP, and so on. Member 0 leads:
// only its copy of `bundle` counts, and before each step it tells the others what to do.

@group(0) @binding(8) var<storage, read> weights: array<f32>;

struct Order {
  phase: u32,
  // The entry of the generation's list that is to shed.
  entry: u32,
  applied: f32,
}

// What a member has found among its own fibers.
struct Finding {
  overloaded: u32,
  weakest: u32,
  leastKey: f32,
  // Σ w, or Σ G w round a fiber that sheds. And Σ w · extra.
  stiffness: f32,
  extraForce: f32,
}

var<workgroup> order: Order;
var<workgroup> findings: array<Finding, WORKGROUP>;

// A share from far away is too small to change an f32, so the shares gather in recentExtra first.
fn settleExtra(fiber: u32) -> f32 {
  let extra = settle(Sum(fibers[at(fiber)].extra, fibers[at(fiber)].recentExtra));
  fibers[at(fiber)].extra = extra.base;
  fibers[at(fiber)].recentExtra = extra.recent;
  return total(extra);
}

// Only a key below the applied strain is an overload. Keys that f32 cannot tell apart thus start a burst each.
fn searchOwnFibers(member: u32, applied: f32) {
  var found = Finding(0u, 0u, NEVER, 0.0, 0.0);
  for (var fiber = member; fiber < job.fibers; fiber += WORKGROUP) {
    let extra = settleExtra(fiber);
    let key = appliedAtFailure(fiber);
    fibers[at(fiber)].key = key;
    found.overloaded += u32(key < applied);
    found.weakest = select(found.weakest, fiber, key < found.leastKey);
    found.leastKey = min(found.leastKey, key);
    found.stiffness += fibers[at(fiber)].stiffness;
    found.extraForce += fibers[at(fiber)].stiffness * extra;
  }
  findings[member] = found;
}

// Each member's come after those of the members before it, so that the order, and with it the rounding, is always the same.
fn listOwnOverloaded(member: u32, applied: f32) {
  var entry = 0u;
  for (var other = 0u; other < member; other++) {
    entry += findings[other].overloaded;
  }
  for (var fiber = member; fiber < job.fibers; fiber += WORKGROUP) {
    if (fibers[at(fiber)].key < applied) {
      fibers[at(entry)].listed = fiber;
      entry++;
    }
  }
}

// If no fiber is overloaded, the force rises until one is.
fn leadAfterSearch() {
  var whole = findings[0];
  for (var member = 1u; member < WORKGROUP; member++) {
    let found = findings[member];
    whole.overloaded += found.overloaded;
    whole.weakest = select(whole.weakest, found.weakest, found.leastKey < whole.leastKey);
    whole.leastKey = min(whole.leastKey, found.leastKey);
    whole.stiffness += found.stiffness;
    whole.extraForce += found.extraForce;
  }
  bundle.listed = max(whole.overloaded, 1u);
  if (whole.overloaded == 0u) {
    startBurst();
    bundle.applied = whole.leastKey;
    bundle.stress = (whole.stiffness * bundle.applied + whole.extraForce) / f32(job.fibers);
    fibers[at(0u)].listed = whole.weakest;
  }
  startGeneration();
}

fn leadFailure() {
  let shed = fail(fibers[at(bundle.done)].listed);
  fibers[at(bundle.done)].shed = shed;
  bundle.done++;
  if (hasNoFailureLeft()) {
    finishBundle();
  } else if (bundle.done == bundle.listed) {
    bundle.done = 0u;
    bundle.phase = SHEDDING;
  }
}

fn weightBetween(fiber: u32, source: u32) -> f32 {
  let rowsApart = (fiber / job.columns + job.rows - source / job.columns) % job.rows;
  return weights[2u * job.columns * rowsApart + job.columns + fiber % job.columns - source % job.columns];
}

fn shareOut(member: u32, entry: u32) {
  let source = fibers[at(entry)].listed;
  var own = 0.0;
  for (var fiber = member; fiber < job.fibers; fiber += WORKGROUP) {
    own += weightBetween(fiber, source) * fibers[at(fiber)].stiffness;
  }
  findings[member].stiffness = own;
  workgroupBarrier();
  var stiffness = 0.0;
  for (var other = 0u; other < WORKGROUP; other++) {
    stiffness += findings[other].stiffness;
  }
  let rise = strainFromShed(source, fibers[at(entry)].shed, stiffness);
  for (var fiber = member; fiber < job.fibers; fiber += WORKGROUP) {
    // A broken fiber has no strain to speak of, and it might outgrow f32.
    fibers[at(fiber)].recentExtra += select(weightBetween(fiber, source) * rise, 0.0, fibers[at(fiber)].stiffness == 0.0);
  }
}

// What the leader makes of the step that all have just taken. It takes the failures by itself.
fn lead(phase: u32) {
  if (phase == BUILDING) {
    bundle.phase = SEARCHING;
  } else if (phase == SEARCHING) {
    leadAfterSearch();
  } else if (phase == SHEDDING) {
    bundle.done++;
    bundle.phase = select(SHEDDING, SEARCHING, bundle.done == bundle.listed);
  }
  if (bundle.phase == FAILING) {
    leadFailure();
  }
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) member: u32) {
  loadJob();
  fetchBundle(group.x);
  // A loop with barriers must have a bound that the compiler knows to be the same in all members.
  for (var steps = 0u; steps < jobBuffer.steps; steps++) {
    if (member == 0u) {
      order = Order(bundle.phase, bundle.done, bundle.applied);
    }
    storageBarrier();
    let now = workgroupUniformLoad(&order);
    if (now.phase == FINISHED) {
      break;
    } else if (now.phase == BUILDING) {
      for (var fiber = member; fiber < job.fibers; fiber += WORKGROUP) {
        buildFiber(fiber);
      }
    } else if (now.phase == SEARCHING) {
      searchOwnFibers(member, now.applied);
      workgroupBarrier();
      if (findings[member].overloaded > 0u) {
        listOwnOverloaded(member, now.applied);
      }
    } else if (now.phase == SHEDDING) {
      shareOut(member, now.entry);
    }
    storageBarrier();
    if (member == 0u) {
      lead(now.phase);
    }
  }
  if (member == 0u) {
    parkBundle();
  }
  checkLoops();
}

// Follows the running burst, where more is wanted of it than its size: whether it started within the range of strain,
// how many generations it has had, and what energy it has released. src/commands/bursts/cpu/observer.ts is the twin,
// and says what a generation is.
//
// Atomic additions are slow, so where a burst is counted depends on its size S:
//   up to SMALL_PAIR_SIZES   in the lane's own registers, by the pair (S, T) of size and duration
//   up to STRIDE             in a table of pairs that all lanes share
//   the rest                 when the stride ends. No stride can close two of them.

const SMALL_PAIR_SIZES = 4u;
const SMALL_PAIRS = SMALL_PAIR_SIZES * (SMALL_PAIR_SIZES + 1u) / 2u;

struct Observer {
  // 1 if the running burst started within the range.
  inRange: u32,
  duration: u32,
  // The time at which its generation ends.
  generationEnd: Sum,
  // Σ ε² (w_k - w_{k+1}), in units of exp(logUnit), since energies span more than f32 does.
  energy: Sum,
  logUnit: f32,
  // The failures of the bursts outside the range, in 64 bits.
  otherFailures: vec2u,
  // For this stride: the times at which the range begins and ends, and ln(ε² a^lowest) at time 0.
  rangeStart: f32,
  rangeEnd: f32,
  logFactor: f32,
  longBurst: Burst,
  // Until the dispatch ends.
  smallPairs: array<u32, SMALL_PAIRS>,
}

var<private> observer: Observer;

// One failure, or several of one fiber at once.
struct Failure {
  // It was in class lowest + k, and loses this share of its stiffness.
  k: u32,
  shareLost: f32,
  count: u32,
  time: f32,
  // The new threshold of the fiber that failed last was below its load.
  atOnce: bool,
  startsBurst: bool,
}

fn carryObserver() {
  observer.inRange = carry(observer.inRange);
  observer.duration = carry(observer.duration);
  observer.generationEnd = carrySum(observer.generationEnd);
  observer.energy = carrySum(observer.energy);
  observer.logUnit = carryFloat(observer.logUnit);
  observer.otherFailures = carry64(observer.otherFailures);
}

// The host gives a strain as whole periods -ln a and a rest, so that it is precise when the lowest class gets there.
fn timeOfStrain(periods: u32, rest: f32) -> f32 {
  return f32(i32(periods) - i32(loading.lowest)) * job.logStrainPerFailure + rest - total(loading.logLoad);
}

fn openObservedStride() {
  observer.rangeStart = timeOfStrain(job.fromPeriods, job.fromRest);
  observer.rangeEnd = timeOfStrain(job.toPeriods, job.toRest);
  observer.logFactor = 2.0 * total(loading.logLoad) + f32(i32(loading.lowest)) * job.logStrainPerFailure;
}

fn closeObservedStride() {
  observer.generationEnd.recent -= stride.now;
  observer.generationEnd = settle(observer.generationEnd);
  observer.energy = settle(observer.energy);
  countLongBurst();
}

fn energyBin() -> u32 {
  return binOfEnergy(ln(max(total(observer.energy), 1e-30)) + observer.logUnit);
}

fn countPair(size: u32, duration: u32, count: u32) {
  atomicAdd(&tally.counts[FIRST_PAIR + ((lane.sample % BLOCKS) * STRIDE + size - 1u) * STRIDE + duration - 1u], count);
}

// The pairs with T ≤ S in order: (1, 1), (2, 1), (2, 2), (3, 1), ...
fn placeOfPair(size: u32, duration: u32) -> u32 {
  return size * (size - 1u) / 2u + duration - 1u;
}

fn flushSmallPairs() {
  for (var size = 1u; size <= SMALL_PAIR_SIZES; size++) {
    for (var duration = 1u; duration <= SMALL_PAIR_SIZES; duration++) {
      if (duration <= size) {
        countPair(size, duration, observer.smallPairs[placeOfPair(size, duration)]);
      }
    }
  }
}

fn countLongBurst() {
  countOneBurst(observer.longBurst);
  observer.longBurst.size = vec2u();
}

fn closeObservedBurst() {
  let burst = Burst(counting.openBurst, max(observer.duration, 1u), energyBin());
  counting.openBurst = vec2u();
  if (observer.inRange == 0u) {
    observer.otherFailures = add64(observer.otherFailures, burst.size);
  } else if (burst.size.y != 0u || burst.size.x > STRIDE) {
    observer.longBurst = burst;
  } else {
    // No computed index, which would move the array from registers to memory.
    for (var i = 0u; i < SMALL_PAIRS; i++) {
      observer.smallPairs[i] += u32(i == placeOfPair(burst.size.x, burst.duration));
    }
    if (burst.size.x > SMALL_PAIR_SIZES) {
      countPair(burst.size.x, burst.duration, 1u);
    }
    if (ENERGIES) {
      countEnergy(burst.energyBin);
    }
  }
}

// What is left open after this is the collapse, or nothing.
fn finishObserving() {
  if (RESIDUAL) {
    closeObservedBurst();
    countLongBurst();
  }
  if (any(observer.otherFailures != vec2u())) {
    report(observer.otherFailures, OTHER_FAILURES, 0.0);
  }
}

fn countGeneration(failure: Failure) {
  // Another fiber's failure ends the first generation, even if f32 cannot tell the two strains apart.
  let begins = failure.startsBurst | (!failure.atOnce & (failure.time >= total(observer.generationEnd)));
  observer.duration = select(observer.duration, 0u, failure.startsBurst) + u32(begins);
  // F / K lies beyond this failure's strain by just its gap to the record.
  let end = failure.time + total(loading.gapToRecord);
  observer.generationEnd.base = select(observer.generationEnd.base, end, begins);
  observer.generationEnd.recent = select(observer.generationEnd.recent, 0.0, begins);
}

fn addEnergy(failure: Failure) {
  let logFactor = observer.logFactor + 2.0 * failure.time - f32(i32(failure.k)) * job.logStrainPerFailure;
  // A term that would outgrow f32 becomes the new unit.
  let anew = failure.startsBurst | (logFactor > observer.logUnit + 55.0);
  let kept = select(0.0, exp(observer.logUnit - logFactor), anew & !failure.startsBurst) * total(observer.energy);
  observer.logUnit = select(observer.logUnit, logFactor, anew);
  let term = failure.shareLost * exp(max(-80.0, logFactor - observer.logUnit));
  observer.energy = Sum(select(observer.energy.base, kept, anew), select(observer.energy.recent, 0.0, anew) + term);
}

// Call it once the gap to the record is that of this failure.
fn observe(failure: Failure) {
  if (failure.startsBurst) {
    closeObservedBurst();
    observer.inRange = u32((failure.time >= observer.rangeStart) & (failure.time < observer.rangeEnd));
  }
  lengthenOpenBurst(vec2u(failure.count, 0u));
  if (DURATIONS) {
    countGeneration(failure);
  }
  if (ENERGIES) {
    addEnergy(failure);
  }
}

// Counts one burst with all that is measured of it, by atomic additions. The histograms after that of the sizes are
// laid out in src/commands/bursts/gpu/layout.ts.

struct Burst {
  size: vec2u,
  duration: u32,
  energyBin: u32,
}

// The place of an energy among the ENERGY_BINS, which are a quarter of an octave wide.
fn binOfEnergy(logTwiceEnergy: f32) -> u32 {
  let bin = i32(floor(logTwiceEnergy * (4.0 / 0.6931471805599453) + job.energyBinOfOne));
  return u32(clamp(bin, 0, i32(ENERGY_BINS) - 1));
}

fn countEnergy(bin: u32) {
  atomicAdd(&tally.counts[FIRST_ENERGY + (lane.sample % BLOCKS) * ENERGY_BINS + bin], 1u);
}

// A size of 0 is no burst.
fn countOneBurst(burst: Burst) {
  if (burst.size.y != 0u || burst.size.x >= DENSE_SIZES) {
    addReport(Report(burst.size, lane.sample % BLOCKS, 0.0, burst.duration, burst.energyBin));
  } else if (burst.size.x != 0u) {
    countBursts(burst.size.x, 1u);
    let place = (lane.sample % BLOCKS) * DENSE_SIZES + burst.duration;
    if (DURATIONS) {
      atomicAdd(&tally.counts[FIRST_DURATION + place], 1u);
      atomicAdd(&tally.counts[FIRST_FAILURES + place], burst.size.x);
    }
    if (ENERGIES) {
      countEnergy(burst.energyBin);
    }
  }
}

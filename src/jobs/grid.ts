// The strains at which `theory` and `strain` give their curves.
import { InputError } from '../model/errors.js';
import type { Model } from '../model/model.js';
import { between, count, grouped, readOptions, withDefault } from '../model/options.js';
import type { StrainGrid } from '../results/ensemble.js';
import { MAX_STRAIN, sensibleMaxStrain } from '../theory/curves.js';

/** The counters of 32 blocks then fit the 128 MiB that every adapter grants a buffer. */
export const MAX_CELLS = 500_000;

export const GRID_OPTIONS = {
  maxStrain: between('the greatest strain (default: where nearly all failures are over)', 1e-200, MAX_STRAIN),
  points: withDefault(200, count('the number of equal steps of strain', 1, 100_000)),
};

export function resolveGrid(model: Model, options: Partial<StrainGrid>): StrainGrid {
  const { maxStrain = sensibleMaxStrain(model), points } = readOptions(GRID_OPTIONS, options);
  if (Number.isFinite(model.kmax) && points * model.kmax > MAX_CELLS) {
    throw new InputError(
      `--points times --kmax must be at most ${grouped(MAX_CELLS)}, but is ${grouped(points * model.kmax)}.`,
    );
  }
  return { maxStrain, points };
}

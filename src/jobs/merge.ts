// One result from several.
import { sweepResults } from '../analysis/phases.js';
import { InputError } from '../model/errors.js';
import { differences, mergeEnsembles, settingsOf } from '../results/merge.js';
import { cellsOf, ensembleResult, isMergeable, type MergeableResult, type NamedResult } from '../results/result.js';

export function mergeResults(inputs: NamedResult[]): MergeableResult {
  const names = inputs.map(({ name }) => name);
  const results = inputs.map(({ name, result }) => {
    if (isMergeable(result)) return result;
    throw new InputError(`${name} is a ${result.kind} result. Only bursts, strain and sweep results can be merged.`);
  });
  const [first] = results;
  results.forEach((result, i) => {
    const places = [`in ${names[0]}`, `in ${names[i]}`];
    const found =
      result.kind === first.kind
        ? differences([settingsOf(first), settingsOf(result)], places)
        : [`the kind is ${first.kind} ${places[0]} but ${result.kind} ${places[1]}`];
    if (found.length > 0) throw new InputError(`Different jobs cannot be merged: ${found.join('; ')}.`);
  });
  const ensembles = cellsOf(first).map((_, cell) => {
    const parts = results.map((result) => cellsOf(result)[cell]);
    return mergeEnsembles(parts, names);
  });
  return first.kind === 'sweep'
    ? sweepResults(first.model, first.axes)(ensembles)
    : ensembleResult(first, ensembles[0]);
}

// One result from several.
import type { Hooks } from '../../engine/hooks.js';
import { Merger } from '../../engine/merge.js';
import type { Completeness } from '../../engine/schema.js';
import { InputError } from '../../input/errors.js';
import { differences } from '../common/differences.js';
import type { AnyResult, NamedResult, Pooling } from '../common/result.js';
import { sourcesOf } from '../common/tables.js';
import { allKinds, kindOf } from '../index.js';

type Notice = Hooks<never>['onNotice'];

async function poolingFor({ name, result }: NamedResult): Promise<Pooling<AnyResult>> {
  const { pooling } = await kindOf(result);
  if (pooling) return pooling;
  const kinds = (await allKinds()).filter(({ kind }) => kind.pooling).map((each) => each.name);
  const mergeable = `${kinds.slice(0, -1).join(', ')} and ${kinds.at(-1)}`;
  throw new InputError(`${name} is a ${result.kind} result. Only ${mergeable} results can be merged.`);
}

/** The results with only what all of them have measured. */
function sharedPart(inputs: NamedResult[], { measurements }: Pooling<AnyResult>, onNotice: Notice): AnyResult[] {
  if (!measurements) return inputs.map(({ result }) => result);
  const all = [...new Set(inputs.flatMap(({ result }) => measurements.of(result)))];
  const shared = all.filter((measured) => {
    const lacking = inputs.find(({ result }) => !measurements.of(result).includes(measured));
    if (lacking) onNotice?.(`The merged result leaves out ${measured}, which ${lacking.name} has not measured.`);
    return !lacking;
  });
  return inputs.map(({ result }) => measurements.only(result, shared));
}

export async function mergeResults(inputs: NamedResult[], onNotice?: Notice): Promise<AnyResult & Completeness> {
  const names = inputs.map(({ name }) => name);
  for (const input of inputs) await poolingFor(input);
  const [first, pooling] = [inputs[0].result, await poolingFor(inputs[0])];
  inputs.forEach(({ result }, i) => {
    const places = [`in ${names[0]}`, `in ${names[i]}`];
    const found =
      result.kind === first.kind
        ? differences([pooling.settingsOf(first), pooling.settingsOf(result)], places)
        : [`the kind is ${first.kind} ${places[0]} but ${result.kind} ${places[1]}`];
    if (found.length > 0) throw new InputError(`Different jobs cannot be merged: ${found.join('; ')}.`);
  });
  const results = sharedPart(inputs, pooling, onNotice);
  // One result at a time, so that only two tallies are in memory however many shards there are.
  const merged = pooling.ensemblesOf(results[0]).map((ensemble) => new Merger(ensemble, names[0]));
  for (let i = 1; i < results.length; i++) {
    pooling.ensemblesOf(results[i]).forEach((ensemble, cell) => merged[cell].add(ensemble, names[i]));
  }
  const ensembles = merged.map((merger) => merger.total());
  return { ...pooling.rebuild(results[0], ensembles), ...sourcesOf(first) } as AnyResult & Completeness;
}

export function describeGaps({ missingShards }: Completeness): string {
  if (missingShards.length === 0)
    return 'Some samples are missing, or the shards differ in --samples or in their count.';
  return `Missing or unfinished shards: ${missingShards.slice(0, 50).join(', ')}${missingShards.length > 50 ? ', …' : ''}.`;
}

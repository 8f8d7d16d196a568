// Dry bundles under the rules of sharing: beside two C++ programs, as the bundle grows, and against the clock.
import { range } from '../../src/numerics/numerics.js';
import { LOCAL_SCAN, LOCAL_TREE, timeBaseline } from './baselines.js';
import { AUTO, DEFAULT_JOB, type Job, timeProduct } from './product.js';
import { atLeast, atMost, judged, medianOf, spread, startTable, under } from './report.js';
import { scaled, type Settings } from './settings.js';

const LATTICES = ['ring', 'square'];

function dryJob(sharing: string, lattice: string, fibers: number, samples: number, settings: Settings): Job {
  const dry = { a: 0, kmax: 1, residual: false, method: 'direct' };
  return { ...DEFAULT_JOB, ...dry, sharing, lattice, fibers, samples: scaled(samples, settings) };
}

function besideBaselines(settings: Settings): void {
  const row = startTable(
    'Local sharing at N = 10^4: the speed of auto over that of C++',
    ['lattice', 'samples', 'seconds', 'over the scan', 'target', 'holds', 'over the tree', 'target', 'holds'],
    settings,
  );
  for (const lattice of LATTICES) {
    const job = dryJob('local', lattice, 1e4, lattice === 'ring' ? 16_000 : 8000, settings);
    const rounds = range(settings.rounds).map(() => {
      const own = timeProduct(job, AUTO);
      const [scan, tree] = [LOCAL_SCAN, LOCAL_TREE].map((each) => timeBaseline(each, job, own.result) / own.seconds);
      return { own, scan, tree };
    });
    const [scan, tree] = [rounds.map((round) => round.scan), rounds.map((round) => round.tree)];
    const seconds = medianOf(rounds.map((round) => round.own), 'seconds'); // prettier-ignore
    const verdicts = [
      spread(scan, 0),
      ...judged(atLeast(30), scan, settings),
      spread(tree),
      ...judged(atLeast(0.7), tree, settings),
    ];
    row([lattice, job.samples, seconds, ...verdicts], []);
  }
}

function asItGrows(settings: Settings): void {
  const row = startTable(
    'The computing time for a fiber at N = 10^6, over that at N = 10^4',
    ['rule', 'lattice', 'ns at 10^4', 'ns at 10^6', 'ratio', 'target', 'holds'],
    settings,
  );
  for (const [sharing, lattice] of [
    ['local', 'ring'],
    ['local', 'square'],
    ['perimeter', 'ring'],
  ]) {
    // prettier-ignore
    const rounds = range(settings.rounds).map(() =>
      [1e4, 1e6].map((fibers) => timeProduct(dryJob(sharing, lattice, fibers, 3.2e7 / fibers, settings), AUTO)),
    );
    const costs = [0, 1].map((i) => medianOf(rounds.map((round) => round[i]), 'nanosecondsAFailure')); // prettier-ignore
    const ratios = rounds.map(([small, large]) => large.nanosecondsAFailure / small.nanosecondsAFailure);
    row([sharing, lattice, ...costs, spread(ratios), ...judged(atMost(4), ratios, settings)], []);
  }
}

function everyRule(settings: Settings): void {
  const row = startTable(
    'Every rule on the square',
    ['rule', 'job', 'adapter', 'seconds', 'target', 'holds'],
    settings,
  );
  for (const sharing of ['local', 'perimeter', 'power']) {
    for (const { side, samples, seconds } of [
      { side: 40, samples: 2000, seconds: 30 },
      { side: 128, samples: 100, seconds: 120 },
    ]) {
      // prettier-ignore
      const job = dryJob(sharing, 'square', side ** 2, samples, settings);
      const own = range(settings.rounds).map(() => timeProduct(job, AUTO));
      const times = own.map((timing) => timing.seconds);
      row(
        [
          sharing,
          `${job.samples} of ${side}²`,
          own[0].adapter,
          spread(times, 1),
          ...judged(under(seconds), times, settings),
        ],
        [],
      );
    }
  }
}

export function sharing(settings: Settings): void {
  besideBaselines(settings);
  asItGrows(settings);
  everyRule(settings);
}

import { printable } from '../../model/errors.js';
import { paper, type PaperReport } from '../../node/paper.js';
import { type Command, summarized } from '../command.js';

function summary({ claims, report }: PaperReport): string[] {
  const lines = claims.flatMap(({ claim, verdict, measured }) => [
    `${verdict.toUpperCase()}: ${claim}`,
    `    ${measured}`,
  ]);
  return [...lines, '', `The figures and the evidence are in ${printable(report)}`];
}

export const paperCommand: Command = {
  describe: 'Recomputes every figure of the paper, and checks its claims',
  example: '--out paper',
  stoppable: true,
  run: summarized(paper, summary),
};

import type { CommandName } from '../../node/option-groups.js';
import type { Command } from '../command.js';
import { burstsCommand } from './bursts.js';
import { demoCommand } from './demo.js';
import { doctorCommand } from './doctor.js';
import { fitCommand } from './fit.js';
import { mergeCommand } from './merge.js';
import { paperCommand } from './paper.js';
import { plotCommand } from './plot.js';
import { strainCommand } from './strain.js';
import { sweepCommand } from './sweep.js';
import { theoryCommand } from './theory.js';
import { traceCommand } from './trace.js';

export const COMMANDS: Record<CommandName, Command> = {
  bursts: burstsCommand,
  strain: strainCommand,
  theory: theoryCommand,
  trace: traceCommand,
  sweep: sweepCommand,
  fit: fitCommand,
  plot: plotCommand,
  merge: mergeCommand,
  paper: paperCommand,
  demo: demoCommand,
  doctor: doctorCommand,
};

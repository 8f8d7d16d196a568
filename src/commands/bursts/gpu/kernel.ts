// Which files of shaders/bursts/ make up the kernel of a task, and what it needs. There are four variants:
//
//   every kernel                     lane, parking, tally, one-burst, loop-check, observer, loading
//   direct                           + tournament, direct
//   stream, as a birth chain         + serial-random, rows, chain
//   stream, with clocks              + serial-random, stream, stream-DISORDER, rows, classes-registers
//   the same, for a very wide window + serial-random, stream, stream-DISORDER, tournament, classes-memory
import type { Kernel } from '../../../engine/experiment.js';
import { WORD_BYTES } from '../../../engine/gpu/struct.js';
import { type Model, logStrainPerFailureOf } from '../../../model/model.js';
import { clamp } from '../../../numerics/numerics.js';
import { commonFiles } from '../../common/job.js';
import { classWindowOf } from '../class-window.js';
import { type BurstsTask, observesBursts } from '../setup.js';
import { BURST_JOB } from './job.js';
import {
  CELL_BYTES,
  countersOf,
  type LaneMemory,
  laneMemory,
  REPORT,
  STRIDE,
  TALLY_HEADER,
  tallyConstants,
} from './layout.js';

/** llvmpipe unrolls loops up to this bound, and only then do the classes stay in registers. */
export const LONGEST_UNROLLED = 32;
/** A wider window takes too long to compile, and is no faster than one in memory. */
export const WIDEST_IN_REGISTERS = 128;
/** The chain draws a class by its share of one f32 sum, which must resolve the share of a single fiber. */
export const MOST_CHAIN_FIBERS = 999_999;
const LONGEST_REACH = 8;
/** llvmpipe ends loops in silence after 65,535 iterations of an invocation, all loops counted together. */
export const LOOP_BUDGET = 60_000;
/** The iterations that a stride is allowed outside its method. */
const SHARED_LOOPS_PER_STRIDE = 24;
/** Room for the state that a lane parks, and for each class in registers. The kernel reports it if it needs more. */
const PARKING_ROOM = { words: 26, wordsPerClass: 4, wordsToObserve: 9 };

export interface BurstKernel extends Kernel {
  /** What each lane needs: room to park its state, and memory of its own. */
  parkedWords: number;
  memory: LaneMemory;
  /** Those of the buffer `tally`, which all lanes share. */
  counters: number;
  /** What one dispatch may run, and what no bundle can exceed. */
  stridesPerDispatch: number;
  stridesPerBundle: number;
}

/** What differs between the variants. */
interface Variant {
  files: string[];
  constants: Kernel['constants'];
  classesInRegisters: number;
  memory: LaneMemory;
  /** The iterations of all its loops in one stride, estimated on the high side. */
  loopsPerStride: number;
  /** Those of fetching and parking, where they are many. */
  loopsToCarry?: number;
  /** The failures of a stride in which no class runs empty, at the least. */
  leastPerStride: number;
  /** The steps that a bundle takes before its first failure. */
  setupSteps: number;
}

/** Every failure of a stride climbs a tournament of so many entries. */
const loopsOfTournament = (entries: number): number => STRIDE * (Math.log2(entries) + 4);

function directVariant({ fibers, kmax }: Model): Variant {
  return {
    files: ['bursts/tournament', 'bursts/direct'],
    constants: {},
    classesInRegisters: 0,
    memory: laneMemory({ entries: fibers, counts: kmax + 1 }),
    loopsPerStride: kmax + loopsOfTournament(fibers),
    leastPerStride: STRIDE,
    // One for each node of the tree.
    setupSteps: 2 * fibers,
  };
}

/** The window of classes in rows that unroll, which may make it a few slots wider than it need be. */
function windowInRegisters(classes: number, unrolls: boolean): Omit<Variant, 'files'> {
  const rows = Math.ceil(classes / LONGEST_UNROLLED);
  const columns = Math.ceil(classes / rows);
  const loopsPerPass = rows * (columns + 2) + 1;
  return {
    constants: { ROWS: rows, COLUMNS: columns },
    classesInRegisters: rows * columns,
    memory: laneMemory({}),
    // A failure makes up to four passes over the window. Fetching and parking each make one for every class.
    loopsPerStride: unrolls ? 2 * STRIDE + 4 * classes : 140 * loopsPerPass,
    loopsToCarry: unrolls ? 0 : 2 * rows * columns * loopsPerPass,
    leastPerStride: STRIDE,
    setupSteps: 0,
  };
}

/** The most failures in one move of the chain. The wider the window, the longer the runs of failures at once. */
function reachOf(model: Model): number {
  const byWindow = Math.round(Math.sqrt(classWindowOf(model)));
  // The window may then slide on by so many classes, and the stiffness lost grows by 1 / a with each. It must fit f32.
  const byRange = Math.floor(30 / logStrainPerFailureOf(model));
  return clamp(Math.min(byWindow, byRange), 1, LONGEST_REACH);
}

function chainVariant(model: Model, unrolls: boolean): Variant {
  const window = windowInRegisters(classWindowOf(model), unrolls);
  const reach = reachOf(model);
  // So many moves of middling length fill a stride.
  const moves = Math.floor(STRIDE / ((1 + reach) / 2));
  return {
    ...window,
    files: ['common/serial-random', 'bursts/rows', 'bursts/chain'],
    constants: { ...window.constants, REACH: reach, MOVES: moves, QUENCHED: false },
    leastPerStride: moves,
  };
}

function clocksVariant(model: Model, unrolls: boolean): Variant {
  const classes = classWindowOf(model);
  const files = ['common/serial-random', 'bursts/stream', `bursts/stream-${model.disorder}`];
  const constants = { MANY_FIBERS: model.fibers > 10_000 };
  if (classes <= WIDEST_IN_REGISTERS) {
    const window = windowInRegisters(classes, unrolls);
    return {
      ...window,
      files: [...files, 'bursts/rows', 'bursts/classes-registers'],
      constants: { ...window.constants, ...constants },
    };
  }
  const memory = laneMemory({ entries: classes, counts: classes, hazards: classes });
  const cells = { FIRST_COUNT_CELL: memory.firstCountCell, FIRST_HAZARD_CELL: memory.firstHazardCell };
  return {
    files: [...files, 'bursts/tournament', 'bursts/classes-memory'],
    constants: { CLASS_WINDOW: classes, ...constants, ...cells },
    classesInRegisters: 0,
    memory,
    loopsPerStride: 6 * classes + 2 * loopsOfTournament(classes),
    leastPerStride: STRIDE,
    setupSteps: 0,
  };
}

/** Whether the stream method runs as a birth chain. A fiber that fails only once knows no kind of disorder. */
export function takesChain(model: Model): boolean {
  const { dist, disorder, kmax, fibers } = model;
  const isBirthChain = dist.name === 'weibull' && (disorder === 'annealed' || kmax === 1);
  return isBirthChain && fibers <= MOST_CHAIN_FIBERS && classWindowOf(model) <= WIDEST_IN_REGISTERS;
}

function variantOf({ method, model }: BurstsTask, unrolls: boolean): Variant {
  if (method === 'direct') return directVariant(model);
  return takesChain(model) ? chainVariant(model, unrolls) : clocksVariant(model, unrolls);
}

/** `unrolls`: the driver is taken to unroll the loops over classes. The kernel notices if it does not. */
export function burstKernel(task: BurstsTask, unrolls = true): BurstKernel {
  const { model } = task;
  const variant = variantOf(task, unrolls);
  const { memory, loopsToCarry = 0 } = variant;
  const files = [
    'bursts/lane',
    'bursts/parking',
    'bursts/tally',
    'bursts/one-burst',
    'bursts/loop-check',
    'bursts/observer',
    'bursts/loading',
    ...variant.files,
  ];
  const observes = observesBursts(task);
  const parkedWords =
    PARKING_ROOM.words +
    Number(observes) * PARKING_ROOM.wordsToObserve +
    PARKING_ROOM.wordsPerClass * variant.classesInRegisters;
  const laneBytes = Math.max(CELL_BYTES * memory.laneCells, WORD_BYTES * parkedWords);
  const fullStrides = Math.ceil((variant.setupSteps + model.fibers * model.kmax) / variant.leastPerStride);
  // A stride ends early when a class runs empty, and when the setup is done.
  const shortStrides = model.kmax + 1;
  return {
    constants: {
      ...tallyConstants(task),
      PARKED_WORDS: parkedWords,
      OBSERVES: observes,
      QUENCHED: model.disorder === 'quenched',
      RESIDUAL: model.residual,
      ...variant.constants,
    },
    structs: [BURST_JOB, TALLY_HEADER, REPORT],
    files: [...commonFiles(model), ...files],
    lanes: { each: 'bundle', bytes: laneBytes, leastSteps: STRIDE },
    parkedWords,
    memory,
    counters: countersOf(task),
    stridesPerDispatch: Math.floor((LOOP_BUDGET - loopsToCarry) / (variant.loopsPerStride + SHARED_LOOPS_PER_STRIDE)),
    stridesPerBundle: fullStrides + shortStrides,
  };
}

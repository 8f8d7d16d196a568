import { findExperiment, findRound } from '../../commands/index.js';
import { serve } from '../../engine/cpu/serve.js';

onmessage = ({ data }) => serve(data, { findExperiment, findRound }, (reply) => postMessage(reply));

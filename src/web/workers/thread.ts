import { serve } from '../../engine/cpu/serve.js';

onmessage = ({ data }) => serve(data, (reply) => postMessage(reply));

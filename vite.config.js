import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };

// On a busy machine the bundler would otherwise print a table of its own timings.
// A module that is loaded late for the command's sake may be needed at once by the page.
const checks = { bundlerTimings: false, ineffectiveDynamicImport: false };

// One flat folder with relative links, which works as a static site under any path.
const page = {
  root: 'src/web',
  base: './',
  worker: { format: 'es', rolldownOptions: { checks, output: { topLevelVar: false } } },
  build: {
    outDir: '../../dist/site',
    assetsDir: '',
    emptyOutDir: true,
    modulePreload: false,
    license: { fileName: 'licences.md' },
    chunkSizeWarningLimit: 800,
    rolldownOptions: { checks },
  },
};

// A few files load in a quarter of the time of a hundred. Each group takes all that its files import, unless an
// earlier one has it: what a thread needs, what Dawn's process needs besides, and the rest of the default job.
const groups = [
  { name: 'twins', test: /commands.(index|bursts.experiment)\.ts|cpu.serve\.ts/, priority: 3 },
  { name: 'platform', test: /node.platform\.ts|dawn.load\.ts/, priority: 2 },
  { name: 'core', test: /node.run\.ts|bursts.command\.ts/, priority: 1 },
];

// src/node/package.ts counts on lying two folders deep.
const node = {
  // Bundled, the little that is used of TypeGPU loads in a fraction of the time.
  ssr: { noExternal: ['typegpu', 'typed-binary', 'tsover-runtime'] },
  build: {
    ssr: true,
    license: { fileName: 'licences.md' },
    target: 'node20',
    emptyOutDir: false,
    rolldownOptions: {
      checks,
      input: {
        index: 'src/index.ts',
        'cli/main': 'src/cli/main.ts',
        'node/worker': 'src/node/worker.ts',
        'node/dawn': 'src/node/dawn/host.ts',
      },
      // V8 folds constants only if they stay const.
      output: { chunkFileNames: 'chunks/[name].js', topLevelVar: false, codeSplitting: { groups } },
    },
  },
};

// A user's own bundler takes the packages that it imports, which are installed with this one.
const web = {
  // No bundler looks into the worker's string, where TypeGPU would ask for this.
  define: { 'process.env.NODE_ENV': '"production"' },
  worker: { format: 'es', rolldownOptions: { checks, output: { codeSplitting: false, topLevelVar: false } } },
  build: {
    outDir: 'dist/web',
    license: { fileName: 'licences.md' },
    emptyOutDir: false,
    lib: { entry: { library: 'src/web/library.ts' }, formats: ['es'] },
    rolldownOptions: {
      checks,
      external: (id) => Object.keys(manifest.dependencies).some((name) => id === name || id.startsWith(`${name}/`)),
    },
  },
};

export default defineConfig(({ mode }) => ({ node, page, web })[mode]);

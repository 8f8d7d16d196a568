import { defineConfig } from 'vite';

// The page: one flat folder with relative links, which works as a static site under any path.
export default defineConfig({
  root: 'src/web',
  base: './',
  worker: { format: 'es' },
  build: {
    outDir: '../../dist/site',
    assetsDir: '',
    emptyOutDir: true,
    modulePreload: false,
    chunkSizeWarningLimit: 800,
  },
});

import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

// A layer may import those before it. Only node/ and cli/ touch Node, so the page runs the same engine.
const LAYERS = ['model', 'theory', 'results', 'engine', 'analysis', 'figures', 'jobs', 'paper', 'node', 'cli', 'web'];

function importRule(layer) {
  const barred = layer === 'web' ? ['node', 'cli'] : LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const patterns = [{ regex: `^(\\.\\./)+(${barred.join('|')})/`, message: 'Imports point one way.' }];
  if (layer !== 'node' && layer !== 'cli') patterns.push({ regex: '^node:', message: 'This also runs in the page.' });
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  ts.configs.strict,
  { languageOptions: { globals: { process: 'readonly', URL: 'readonly' } } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  {
    files: ['src/**/*.ts', 'scripts/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  LAYERS.map(importRule),
);

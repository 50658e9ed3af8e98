import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

/** The folders of src/ that each one may import from. */
const LAYERS = {
  engine: [],
  api: ['engine'],
  model: ['api', 'engine'],
  widgets: ['model', 'api', 'engine'],
  shell: ['widgets', 'model', 'api', 'engine'],
  llm: ['api', 'engine'],
  node: ['llm', 'model', 'api', 'engine'],
  mcp: ['node', 'llm', 'model', 'api', 'engine'],
  cli: ['mcp', 'node', 'llm', 'model', 'api', 'engine'],
};

const layerRules = Object.entries(LAYERS).map(([layer, allowed]) => {
  const others = Object.keys(LAYERS).filter((name) => name !== layer && !allowed.includes(name));
  const group = others.map((name) => `../${name}/*`);
  const message = `src/${layer} may import only from: ${allowed.join(', ') || 'itself'}.`;
  return {
    files: [`src/${layer}/**`],
    rules: group.length
      ? { 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] }
      : {},
  };
});

export default defineConfig(
  { ignores: ['.venv', 'dist', 'lib', 'server', 'test-results'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ['src/**/*.ts', 'bench/**/*.ts', 'scripts/**/*.ts'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // Lumino's signals take a method and its `this` as two arguments.
      '@typescript-eslint/unbound-method': 'off',
      'no-alert': 'error',
    },
  },
  layerRules,
  {
    files: ['src/engine/**'],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'fetch', 'Date', 'setTimeout'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  },
  {
    files: ['*.config.js'],
    languageOptions: { sourceType: 'commonjs', globals: { __dirname: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
);

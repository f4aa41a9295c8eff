import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The layers that each layer may import. */
const LAYERS = {
  cli: ['dev', 'scaffold', 'compiler', 'openapi', 'routing', 'runtime'],
  dev: ['compiler', 'routing'],
  scaffold: ['compiler', 'routing'],
  compiler: ['openapi', 'routing', 'constraints'],
  runtime: ['openapi', 'routing', 'constraints'],
  openapi: ['routing', 'constraints'],
  routing: [],
  constraints: [],
};

/** The folders that may import each build tool. */
const TOOLS = {
  commander: ['cli'],
  chokidar: ['dev'],
  handlebars: ['scaffold', 'compiler'],
  esbuild: ['compiler'],
  'ts-morph': ['compiler/scan'],
  typescript: [],
};

function importRule(folder, files = [`src/${folder}/**`]) {
  const [layer] = folder.split('/');
  const layers = Object.keys(LAYERS).filter((other) => other !== layer && !LAYERS[layer].includes(other));
  const tools = Object.keys(TOOLS).filter((tool) => !TOOLS[tool].some((home) => folder.startsWith(home)));
  const forbidden = [
    ...layers.map((other) => ({ regex: `^\\.\\.?/(\\.\\./)*${other}/`, what: `src/${other}` })),
    ...tools.map((tool) => ({ regex: `^${tool}(/|$)`, what: tool })),
  ].map(({ regex, what }) => ({ regex, message: `src/${folder} must not import ${what}.` }));
  const dynamic = forbidden.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002F')}/]`,
    message,
  }));
  return {
    files,
    rules: {
      'no-restricted-imports': ['error', { patterns: forbidden }],
      'no-restricted-syntax': ['error', ...dynamic],
    },
  };
}

export default defineConfig(
  globalIgnores(['**/dist/', '**/.helix/', 'coverage/', 'fixtures/diagnostics/', 'test/**/golden/']),
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: ['error', 'smart'], 'no-eval': 'error', 'no-new-func': 'error' },
  },
  { files: ['**/*.ts'], extends: [tseslint.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  [...Object.keys(LAYERS), 'compiler/scan'].map((folder) => importRule(folder)),
  importRule('runtime', ['src/*.ts']),
);

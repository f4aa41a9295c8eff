// Checks documents and responses with validators that know nothing of Helix.
import assert from 'node:assert/strict';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Validator } from '@seriousme/openapi-schema-validator';
import addFormats from 'ajv-formats';
import Ajv from 'ajv/dist/2020.js';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { helix, project, scratch, writeFiles } from './apps.js';

export const GALLERY_PACKAGES = ['helmet', 'swagger-ui-dist', 'zod'];

/** What a command that has to succeed prints. */
export async function outputOf(dir, command) {
  const { code, stdout, stderr } = await helix(dir, [command]);
  assert.equal(code, 0, stderr);
  return stdout;
}

/** Each operation of a document, with its path and method. */
export function operationsOf(document) {
  return Object.entries(document.paths).flatMap(([template, item]) => {
    const { 'x-oai-additionalOperations': more, ...standard } = item;
    return Object.entries({ ...standard, ...more }).map(([method, rest]) => ({ template, method, ...rest }));
  });
}

/** Asserts OpenAPI's own schema, the rules that such a schema can't express, and that each JSON Schema compiles. */
export async function assertValidDocument(document) {
  const validator = new Validator();
  const { valid, errors } = await validator.validate(structuredClone(document));
  assert.ok(valid, JSON.stringify(errors, undefined, 2));
  assert.equal(validator.version, '3.1');

  const operations = operationsOf(document);
  const assertDistinct = (values) => assert.deepEqual(values, [...new Set(values)]);
  assertDistinct(operations.map(({ operationId }) => operationId));
  assertDistinct(Object.keys(document.paths).map((template) => template.replace(/\{.*?\}/g, '{}')));
  const compile = schemaCompiler(document);
  for (const { template, parameters = [], requestBody, responses } of operations) {
    assert.deepEqual(
      parameters.filter((parameter) => parameter.in === 'path').map(({ name }) => `{${name}}`),
      template.match(/\{.*?\}/g) ?? [],
    );
    const media = [requestBody, ...Object.values(responses)].flatMap((each) =>
      Object.values(each?.content ?? {}),
    );
    for (const { schema = {} } of [...parameters, ...media]) compile(schema);
  }
}

/** Compiles the schemas of a document, which may refer to its components. */
export function schemaCompiler({ components }) {
  const ajv = addFormats(new Ajv({ strictTypes: false, strictTuples: false })).addKeyword('components');
  return (schema) => ajv.compile({ ...schema, components });
}

/** Asserts that an operation lists the very status of a reply, and that the body fits. */
export function replyChecker(document) {
  const compile = schemaCompiler(document);
  return (operationId, { status, type, data }) => {
    const { responses } = operationsOf(document).find((operation) => operation.operationId === operationId);
    assert.ok(responses[status], `${operationId} does not list ${status}`);
    const { content } = responses[status];
    if (!content) return assert.equal(data, undefined);
    const media = content[type.replace(/;.*/, '')];
    assert.ok(media, `${operationId} does not list ${type} for ${status}`);
    const fits = compile(media.schema);
    assert.ok(fits(data), `${operationId} ${status}: ${JSON.stringify(fits.errors)}`);
  };
}

/** Imports the text of a generated client. */
export function importClient(text) {
  const dir = scratch();
  writeFiles(dir, { 'client.mjs': transformSync(text, { loader: 'ts' }).code });
  return import(pathToFileURL(path.join(dir, 'client.mjs')));
}

const HOSTS = {
  dom: { lib: ['lib.es2020.d.ts', 'lib.dom.d.ts'], types: [] },
  node: { lib: ['lib.es2022.d.ts'], types: ['node'], typeRoots: [path.join(project, 'node_modules/@types')] },
};

/** TypeScript's complaints about some files, in a strict project for only the browser or only Node. */
export function typeErrors(host, files) {
  const dir = scratch();
  writeFiles(dir, files);
  const program = ts.createProgram(
    Object.keys(files).map((name) => path.join(dir, name)),
    {
      ...HOSTS[host],
      strict: true,
      exactOptionalPropertyTypes: true,
      noUncheckedIndexedAccess: true,
      noPropertyAccessFromIndexSignature: true,
      noUnusedLocals: true,
      noUnusedParameters: true,
      erasableSyntaxOnly: true,
      skipLibCheck: true,
      target: ts.ScriptTarget.ES2020,
      module: ts.ModuleKind.Preserve,
      noEmit: true,
    },
  );
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), {
    getCurrentDirectory: () => dir,
    getCanonicalFileName: (name) => name,
    getNewLine: () => '\n',
  });
}

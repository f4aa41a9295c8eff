// Generated validators against Ajv's compiled ones and Zod, on valid input. Each checks the same constraints,
// would collect every failure, and drops undeclared keys. Ajv drops them in place; the others build a copy.
//
// All must first give the same output and refuse the same flaw. They then take turns, in one process, in short
// rounds on input that is fresh from the parser. A ratio is the median of those of the rounds.
import assert from 'node:assert/strict';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { validate } from '../../dist/runtime/validation/validate.js';
import { compileTypes } from '../support/validators.js';
import { median, report } from './report.js';
import { DECLARATIONS, SHAPES } from './validation-shapes.js';

const ROUNDS = 301;
const WARM_UP_ROUNDS = 150;
/** Rounds are short, so that most are not interrupted on a busy machine. */
const BYTES_PER_ROUND = 100_000;

const types = Object.fromEntries(Object.entries(SHAPES).map(([name, { type }]) => [name, type]));
const { validators } = await compileTypes(types, DECLARATIONS);
const ajv = addFormats(new Ajv({ allErrors: true, removeAdditional: true, discriminator: true }));

const withUndeclaredKey = (body) => JSON.stringify({ _token: 'abc', ...body });

/** Each contender gives the validated data, or throws. */
function contenders(name, { schema, zod }) {
  const validator = validators[name];
  const isValid = ajv.compile(schema);
  return [
    (value) => validate(validator, value, 'json', 'body'),
    (value) => (isValid(value) ? value : assert.fail('invalid')),
    (value) => zod.parse(value),
  ];
}

/** Every call gets an input fresh from the parser, since Ajv changes it. Parsing is not timed. */
function nanosecondsPerCall(check, text) {
  const calls = Math.ceil(BYTES_PER_ROUND / text.length);
  const inputs = Array.from({ length: calls }, () => JSON.parse(text));
  const kept = [];
  const start = process.hrtime.bigint();
  for (let call = 0; call < calls; call++) kept[call & 7] = check(inputs[call]);
  return Number(process.hrtime.bigint() - start) / calls;
}

function measure(name, shape, text) {
  const checks = contenders(name, shape);
  const rounds = Array.from({ length: WARM_UP_ROUNDS + ROUNDS }, () =>
    checks.map((check) => nanosecondsPerCall(check, text)),
  ).slice(WARM_UP_ROUNDS);
  const rowFor = (column, peerName, atMost) => ({
    measure: shape.label,
    unit: 'ns',
    own: median(rounds.map(([own]) => own)),
    peer: median(rounds.map((round) => round[column])),
    ratio: median(rounds.map((round) => round[0] / round[column])),
    peerName,
    atMost,
  });
  return [rowFor(1, 'Ajv', 1), rowFor(2, 'Zod', 0.33)];
}

// All shapes go through each library first, so that no shared code stays specialised for one, as in an app.
for (const [name, shape] of Object.entries(SHAPES)) {
  for (const check of contenders(name, shape)) {
    for (let call = 0; call < 200; call++) {
      assert.deepEqual(check(JSON.parse(withUndeclaredKey(shape.valid))), shape.valid);
    }
    assert.throws(() => check({ ...shape.valid, ...shape.flaw }));
  }
}

const rowsFor = (encode) =>
  Object.entries(SHAPES).flatMap(([name, shape]) => measure(name, shape, encode(shape.valid)));
report('Validating a parsed body with nothing to drop', rowsFor(JSON.stringify));
report('Validating a parsed body with one undeclared key', rowsFor(withUndeclaredKey));

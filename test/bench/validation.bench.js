// Generated validators against Ajv's compiled ones and Zod, on valid input. Each checks the same constraints,
// would collect every failure, and drops undeclared keys. Ajv drops them in place; the others build a copy.
import assert from 'node:assert/strict';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { validate } from '../../dist/runtime/validation/validate.js';
import { compileTypes } from '../support/validators.js';
import { median, report } from './report.js';
import { DECLARATIONS, SHAPES } from './validation-shapes.js';

const ROUNDS = 21;
const WARM_UP_ROUNDS = 4;
const BYTES_PER_ROUND = 8_000_000;
const COPIES = 64;

const types = Object.fromEntries(Object.entries(SHAPES).map(([name, { type }]) => [name, type]));
const { validators } = await compileTypes(types, DECLARATIONS);
const ajv = addFormats(new Ajv({ allErrors: true, removeAdditional: true, discriminator: true }));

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

function nanosecondsPerCall(check, inputs, calls) {
  const kept = [];
  const start = process.hrtime.bigint();
  for (let call = 0; call < calls; call++) kept[call & 7] = check(inputs[call % COPIES]);
  return Number(process.hrtime.bigint() - start) / calls;
}

function measure(name, shape) {
  const checks = contenders(name, shape);
  const text = JSON.stringify(shape.valid);
  const inputs = Array.from({ length: COPIES }, () => JSON.parse(text));
  const calls = Math.ceil(BYTES_PER_ROUND / text.length);
  const rounds = Array.from({ length: WARM_UP_ROUNDS + ROUNDS }, () =>
    checks.map((check) => nanosecondsPerCall(check, inputs, calls)),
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
      assert.deepEqual(check(JSON.parse(JSON.stringify({ ...shape.valid, undeclared: 1 }))), shape.valid);
    }
    assert.throws(() => check({ ...shape.valid, ...shape.flaw }));
  }
}

report('Validating a parsed body', Object.entries(SHAPES).flatMap(([name, shape]) => measure(name, shape)));

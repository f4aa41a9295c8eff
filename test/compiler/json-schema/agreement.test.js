import assert from 'node:assert/strict';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { test } from 'uvu';
import { toJsonSchema } from '../../support/json-schema.js';
import { randomTypes, spellAll, valuesFor } from '../../support/random-types.js';
import { compileTypes } from '../../support/validators.js';

const seed = Number(process.env.SEED ?? 2718);
const types = fc.sample(randomTypes, { seed, numRuns: 200 });
const [spelt, aliases] = spellAll(types, false);
const forwards = await compileTypes(spelt, aliases);
const backwards = await compileTypes(...spellAll(types, true));
const ajv = addFormats(new Ajv({ strict: false }));

const cases = types.map((type, index) => ({
  name: `type${index}`,
  schema: type.schema,
  values: fc.sample(valuesFor(type), { seed, numRuns: 60 }),
}));
const explain = (name, value) => `${JSON.stringify(value)} as ${spelt[name]}`;

function assertAgreement(schemaOf) {
  const verdicts = cases.flatMap((each) => {
    const isValid = ajv.compile(schemaOf(each));
    return each.values.map((value) => {
      assert.equal('data' in forwards.json(each.name, value), isValid(value), explain(each.name, value));
      return isValid(value);
    });
  });
  const share = verdicts.filter(Boolean).length / verdicts.length;
  assert.ok(share > 0.15 && share < 0.85, `The samples are one-sided: ${share} of them are valid.`);
}

test('validators agree with Ajv on a schema written without the compiler', () => {
  assertAgreement(({ schema }) => schema);
});

test("validators agree with Ajv on the compiler's own schema", () => {
  assertAgreement(({ name }) => toJsonSchema(forwards.described[name]));
});

test('what passes is still valid, and passes again unchanged', () => {
  for (const { name, values } of cases) {
    for (const result of values.map((value) => forwards.json(name, value)).filter((each) => 'data' in each)) {
      assert.deepEqual(forwards.json(name, result.data), result, explain(name, result.data));
    }
  }
});

test('the order of the branches of a union changes nothing, in JSON or in text', () => {
  const asText = (value) =>
    JSON.parse(JSON.stringify(value), (_, each) => (typeof each === 'object' ? (each ?? '') : String(each)));
  for (const { name, values } of cases) {
    for (const value of values) {
      assert.deepEqual(backwards.json(name, value), forwards.json(name, value), explain(name, value));
      assert.deepEqual(
        backwards.text(name, asText(value)),
        forwards.text(name, asText(value)),
        explain(name, value),
      );
    }
  }
});

test('recursive types, templates and keyed records have schemas that agree too', async () => {
  const v = await compileTypes(
    { tree: 'Tree', id: '`u.${number}`', headers: 'Record<`x-${string}`, Int>' },
    'interface Tree { children: Tree[] }',
  );
  const samples = {
    tree: [{ children: [{ children: [] }] }, { children: [{}] }],
    id: ['u.-1.5', 'ux1'],
    headers: [{ 'x-a': 1, b: 'c' }, { 'x-a': 'c' }],
  };
  for (const [name, values] of Object.entries(samples)) {
    const isValid = ajv.compile(toJsonSchema(v.described[name]));
    assert.deepEqual(
      values.map((value) => [isValid(value), 'data' in v.json(name, value)]),
      [
        [true, true],
        [false, false],
      ],
    );
  }
});

test.run();

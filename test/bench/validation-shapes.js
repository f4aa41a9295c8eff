// The shapes of the validation benchmark, each as a type, a JSON Schema and a Zod schema.
import { z } from 'zod';

export const DECLARATIONS = String.raw`
interface Flat { id: number; name: string; score: number; active: boolean; note?: string }
interface SignUp {
  /** @minLength 2 @maxLength 50 */ name: string;
  /** @format email */ email: string;
  /** @minimum 13 @maximum 130 */ age: Int;
  role: 'admin' | 'editor' | 'reader';
  /** @maxItems 10 */ tags: string[];
  address: { city: string; /** @pattern ^\d{5}$ */ zip: string };
}
interface Order { lines: { sku: string; /** @minimum 1 */ quantity: Int; price: number; gift?: boolean }[] }
interface Batch { events: ({ kind: 'click'; x: number; y: number } | { kind: 'key'; key: string })[] }
interface Tree { name: string; children: Tree[] }
`;

const [string, number, boolean] = ['string', 'number', 'boolean'].map((type) => ({ type }));
const array = (items) => ({ type: 'array', items });
const object = (required, optional = {}) => ({
  type: 'object',
  properties: { ...required, ...optional },
  required: Object.keys(required),
  additionalProperties: false,
});
const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const tree = (depth) => ({
  name: `level ${depth}`,
  children: times(depth > 0 ? 3 : 0, () => tree(depth - 1)),
});
const zodTree = z.object({
  name: z.string(),
  get children() {
    return z.array(zodTree);
  },
});

export const SHAPES = {
  flat: {
    label: 'five plain fields',
    type: 'Flat',
    schema: object({ id: number, name: string, score: number, active: boolean }, { note: string }),
    zod: z.object({
      id: z.number(),
      name: z.string(),
      score: z.number(),
      active: z.boolean(),
      note: z.string().optional(),
    }),
    valid: { id: 7, name: 'Ann', score: 9.5, active: true, note: 'Call first' },
    flaw: { active: 'yes' },
  },
  signUp: {
    label: 'a sign-up with constraints',
    type: 'SignUp',
    schema: object({
      name: { ...string, minLength: 2, maxLength: 50 },
      email: { ...string, format: 'email' },
      age: { type: 'integer', minimum: 13, maximum: 130 },
      role: { enum: ['admin', 'editor', 'reader'] },
      tags: { ...array(string), maxItems: 10 },
      address: object({ city: string, zip: { ...string, pattern: '^\\d{5}$' } }),
    }),
    zod: z.object({
      name: z.string().min(2).max(50),
      email: z.email(),
      age: z.int().min(13).max(130),
      role: z.enum(['admin', 'editor', 'reader']),
      tags: z.array(z.string()).max(10),
      address: z.object({ city: z.string(), zip: z.string().regex(/^\d{5}$/) }),
    }),
    valid: {
      name: 'Ann Lee',
      email: 'ann@example.com',
      age: 31,
      role: 'editor',
      tags: ['a', 'b', 'c'],
      address: { city: 'Lyon', zip: '69001' },
    },
    flaw: { email: 'ann' },
  },
  order: {
    label: 'a list of 100 objects',
    type: 'Order',
    schema: object({
      lines: array(
        object({ sku: string, quantity: { type: 'integer', minimum: 1 }, price: number }, { gift: boolean }),
      ),
    }),
    zod: z.object({
      lines: z.array(
        z.object({
          sku: z.string(),
          quantity: z.int().min(1),
          price: z.number(),
          gift: z.boolean().optional(),
        }),
      ),
    }),
    valid: {
      lines: times(100, (n) => ({
        sku: `sku-${n}`,
        quantity: n + 1,
        price: n + 0.5,
        ...(n % 4 === 0 && { gift: true }),
      })),
    },
    flaw: { lines: [{ sku: 'a', quantity: 0, price: 1 }] },
  },
  batch: {
    label: '20 of a discriminated union',
    type: 'Batch',
    schema: object({
      events: array({
        type: 'object',
        discriminator: { propertyName: 'kind' },
        oneOf: [
          object({ kind: { const: 'click' }, x: number, y: number }),
          object({ kind: { const: 'key' }, key: string }),
        ],
      }),
    }),
    zod: z.object({
      events: z.array(
        z.discriminatedUnion('kind', [
          z.object({ kind: z.literal('click'), x: z.number(), y: z.number() }),
          z.object({ kind: z.literal('key'), key: z.string() }),
        ]),
      ),
    }),
    valid: {
      events: times(20, (n) => (n % 2 === 0 ? { kind: 'click', x: n, y: n } : { kind: 'key', key: 'a' })),
    },
    flaw: { events: [{ kind: 'key' }] },
  },
  tree: {
    label: 'a tree of 40 nodes',
    type: 'Tree',
    schema: object({ name: string, children: array({ $ref: '#' }) }),
    zod: zodTree,
    valid: tree(3),
    flaw: { children: [{}] },
  },
};

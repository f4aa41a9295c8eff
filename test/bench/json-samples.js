// The values that the JSON benchmark encodes, and their types.

export const DECLARATIONS = `
export interface User { id: number; name: string; email: string; active: boolean; score: number; role: string }
export interface Order { id: number; total: number; placed: Date; note: string | null; tags: string[]; buyer: { id: number; name: string } }
export interface Article { id: number; title: string; body: string }
`;

const list = (length, make) => Array.from({ length }, (_, index) => make(index + 1));

/** As data from a database or a request has them: flat in memory, where a joined string is a tree. */
const flat = (value) => JSON.parse(JSON.stringify(value));

export const users = (length) =>
  flat(
    list(length, (id) => ({
      id,
      name: `User ${id}`,
      email: `user${id}@example.com`,
      active: id % 3 > 0,
      score: (id * 37) % 1000,
      role: id % 10 === 0 ? 'admin' : 'member',
    })),
  );

export const orders = (length) =>
  list(length, (id) => ({
    id,
    total: ((id * 7919) % 100_000) / 100,
    placed: new Date(1_700_000_000_000 + id * 3_600_123),
    note: id % 4 === 0 ? 'Leave at the door' : null,
    tags: ['new', 'paid'],
    buyer: flat({ id: id * 3, name: `User ${id}` }),
  }));

export const articles = (length, sentence, times) =>
  flat(list(length, (id) => ({ id, title: `Article ${id}`, body: sentence.repeat(times) })));

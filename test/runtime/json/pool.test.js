import assert from 'node:assert/strict';
import { JsonBufferPool as Pool, Response } from 'helix-framework';
import { test } from 'uvu';

const items = (length) => Array.from({ length }, (_, id) => ({ id }));
const borrow = (count, capacity) => Array.from({ length: count }, () => Pool.getBuffer(capacity));
const giveBack = (buffers) => buffers.forEach((buffer) => Pool.returnBuffer(buffer));

test.before.each(() => {
  Pool.resetConfiguration();
  Pool.clearPools();
});

test('a buffer gathers text and JSON, counts bytes, and starts again on reset', () => {
  const buffer = Pool.getBuffer();
  buffer.append('{"é":').appendJson([1, undefined]).append('}');
  assert.deepEqual([buffer.finalize(), buffer.getSize(), buffer.getCapacity()], ['{"é":[1,null]}', 15, 4096]);
  assert.equal(buffer.reset().appendJson({ a: 1 }, { pretty: true }).finalize(), '{\n  "a": 1\n}');
  Pool.returnBuffer(buffer);
});

test('a capacity is a power of two, which grows only when it must', () => {
  const buffer = Pool.getBuffer(5);
  assert.equal(buffer.append('12345678').getCapacity(), 8);
  assert.equal(buffer.append('日本語').getCapacity(), 32);
  assert.equal(buffer.finalize(), '12345678日本語');
  Pool.returnBuffer(buffer);
});

test('a failed append adds nothing', () => {
  const buffer = Pool.getBuffer().append('[');
  assert.throws(() => buffer.appendJson({ id: 1n }), /BigInt/);
  assert.throws(() => buffer.append(1), /takes a string, not number/);
  assert.equal(buffer.finalize(), '[');
  Pool.returnBuffer(buffer);
});

test('a returned buffer is refused, even once its memory has gone to someone else', () => {
  const stale = Pool.getBuffer().append('old');
  Pool.returnBuffer(stale);
  const next = Pool.getBuffer().append('new');
  assert.equal(Pool.getStatistics().detailed_stats.reuses, 1);
  assert.throws(() => Pool.returnBuffer(stale), /already been returned/);
  for (const method of ['append', 'appendJson', 'finalize', 'reset', 'getSize', 'getCapacity'])
    assert.throws(() => stale[method]('x'), /used after it had been returned/);
  assert.deepEqual([next.finalize(), Pool.getStatistics().current_usage], ['new', 1]);
  Pool.returnBuffer(next);
});

test('what is no buffer, or no capacity, is refused', () => {
  assert.throws(() => Pool.returnBuffer({}), /takes what getBuffer\(\) gave/);
  assert.throws(() => Pool.getBuffer(0), RangeError);
  assert.throws(() => Pool.getBuffer('1'), TypeError);
  assert.equal(Pool.getStatistics().total_operations, 0);
});

test('encodeWithPool gives a string, and returns its buffer', () => {
  for (const value of [items(3000), 'é\ud800', null, { a: [] }])
    assert.equal(Pool.encodeWithPool(value), JSON.stringify(value));
  assert.equal(Pool.encodeWithPool(undefined), 'null');
  assert.throws(() => Pool.encodeWithPool(1n), /BigInt/);
  const { total_operations, current_usage } = Pool.getStatistics();
  assert.deepEqual([total_operations, current_usage], [5, 0]);
});

test('the statistics count what happened', () => {
  giveBack(borrow(2));
  const held = Pool.getBuffer();
  assert.deepEqual(Pool.getStatistics(), {
    reuse_rate: 33.33,
    total_operations: 3,
    current_usage: 1,
    peak_usage: 2,
    pool_sizes: { 4096: 1 },
    pooled_bytes: 4096,
    detailed_stats: { allocations: 2, deallocations: 2, reuses: 1 },
  });
  Pool.resetStatistics();
  Pool.returnBuffer(held);
  const { total_operations, current_usage, pool_sizes } = Pool.getStatistics();
  assert.deepEqual([total_operations, current_usage, pool_sizes], [0, 0, { 4096: 2 }]);
});

test('idle buffers are bounded in number and in bytes, and the largest go first', () => {
  giveBack(borrow(60, 1024));
  assert.deepEqual(Pool.getStatistics().pool_sizes, { 1024: 50 });
  Pool.configure({ max_pool_size: 4, max_pool_bytes: 20_000 });
  giveBack(borrow(3, 8192));
  giveBack(borrow(1, 65_536));
  assert.deepEqual(Pool.getStatistics().pool_sizes, { 1024: 4, 8192: 1 });
});

test('warming up makes the first borrowers reuse, within the limits', () => {
  Pool.warmUp(2);
  assert.deepEqual(Pool.getStatistics().pool_sizes, { 1024: 2, 4096: 2, 16384: 2, 65536: 2 });
  giveBack(borrow(2));
  assert.equal(Pool.getStatistics().reuse_rate, 100);
  Pool.clearPools();
  Pool.warmUp(1000, [100, 2 ** 24]);
  assert.deepEqual(Pool.getStatistics().pool_sizes, { 128: 50, [2 ** 24]: 1 });
});

test('the optimal capacity is the first category that fits, or else twice the estimate', () => {
  const values = [
    [],
    items(9),
    items(10),
    items(100),
    items(1000),
    { a: 1 },
    'x'.repeat(1005),
    'x'.repeat(70_000),
  ];
  assert.deepEqual(
    values.map(Pool.getOptimalCapacity),
    [1024, 1024, 4096, 16384, 65536, 1024, 4096, 140_040],
  );
  Pool.configure({ size_categories: { tiny: 512, xlarge: 20_000 } });
  assert.deepEqual([[], items(1000)].map(Pool.getOptimalCapacity), [512, Pool.MIN_LARGE_BUFFER_SIZE]);
});

test('configure tells an unknown key, a wrong type and a wrong size apart, and then changes nothing', () => {
  const before = Pool.getConfiguration();
  const refusals = [
    [{ max_size: 1 }, 'TypeError', /no setting "max_size"/],
    [{ max_pool_size: '5' }, 'TypeError', /max_pool_size must be an integer/],
    [{ max_pool_size: 1001 }, 'RangeError', /from 1 to 1000, not 1001/],
    [{ default_capacity: 0 }, 'RangeError', /from 1 to 1048576, not 0/],
    [{ size_categories: [1] }, 'TypeError', /must be an object, not an array/],
    [{ size_categories: { small: -1 } }, 'RangeError', /size_categories\.small/],
    [{ enabled: 'no' }, 'TypeError', /true or false/],
  ];
  for (const [settings, name, message] of refusals)
    assert.throws(() => Pool.configure({ max_pool_bytes: 7, ...settings }), { name, message });
  assert.deepEqual(Pool.getConfiguration(), before);
});

test('res.json uses the pool from the thresholds on', () => {
  const operationsFor = (value) => {
    Pool.resetStatistics();
    assert.equal(new Response().json(value).getContent(), JSON.stringify(value));
    return Pool.getStatistics().total_operations;
  };
  const below = [items(9), { a: 1, b: 2, c: 3, d: 4 }, 'x'.repeat(1000)];
  const above = [items(10), { a: 1, b: 2, c: 3, d: 4, e: 5 }, 'x'.repeat(1025)];
  assert.deepEqual([...below, ...above].map(operationsFor), [0, 0, 0, 1, 1, 1]);
  assert.deepEqual([...below, ...above].map(Pool.shouldUsePooling), [false, false, false, true, true, true]);
  assert.equal(operationsFor({ data: items(500) }), 1);
});

test('turned off, the pool keeps nothing and responses do without it', () => {
  Pool.warmUp();
  Pool.configure({ enabled: false });
  assert.equal(new Response().json(items(100)).getContent(), JSON.stringify(items(100)));
  assert.equal(Pool.getStatistics().total_operations, 0);
  giveBack(borrow(1));
  assert.equal(Pool.getStatistics().pooled_bytes, 0);
});

test('the health check warns of little reuse, of unreturned buffers and of a burst', () => {
  const held = borrow(1000, 1);
  assert.deepEqual(Pool.healthCheck(), { status: 'healthy', issues: [] });
  held.push(Pool.getBuffer(1));
  assert.match(Pool.healthCheck().issues.join('|'), /^Low reuse rate: only 0%.*\|High memory usage: 1001/);
  giveBack(held);
  assert.equal(Pool.healthCheck().status, 'warning');
  assert.match(Pool.healthCheck().issues[1], /^Pool growth: .* 1001 buffers/);
});

test.run();

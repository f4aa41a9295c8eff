import assert from 'node:assert/strict';
import { Application, Event, ServiceProvider } from 'helix-framework';
import { test } from 'uvu';
import { withApp } from '../../support/bare-app.js';

class Paid extends Event {
  trail = [];
}
class PaidInFull extends Paid {}

test('listeners are awaited in the order added, those of parent classes too', async () => {
  const app = new Application();
  app.addListener(Paid, async (event) => (await new Promise(setImmediate), event.trail.push('parent')));
  app.addListener(PaidInFull, (event) => event.trail.push('own'));
  app.addListener(Event, { handle: (event) => event.trail.push('base') });
  assert.deepEqual((await app.dispatch(new PaidInFull())).trail, ['parent', 'own', 'base']);
  assert.deepEqual((await app.make('event_dispatcher').dispatch(new Paid())).trail, ['parent', 'base']);
});

test("a class's name hears its events, so that an object can list their listeners", async () => {
  class Provider extends ServiceProvider {
    register() {
      this.registerEventListeners({ [Paid.name]: [(event) => event.trail.push('named')] });
    }
  }
  const app = new Application();
  await app.register(Provider);
  assert.deepEqual((await app.dispatch(new PaidInFull())).trail, ['named']);
});

test('what cannot listen is refused when it is added', () => {
  assert.throws(
    () => new Application().addListener(Paid, undefined),
    /The listener of Paid is not a function/,
  );
});

test('stopPropagation keeps the event from later listeners', async () => {
  const app = new Application();
  app
    .addListener(Paid, (event) => event.stopPropagation())
    .addListener(Paid, (event) => event.trail.push('late'));
  const event = await app.dispatch(new Paid());
  assert.deepEqual([event.trail, event.isPropagationStopped()], [[], true]);
});

test("a named event carries its payload, and a listener's error reaches the dispatcher", async () => {
  const app = new Application().addListener('count', (box) => box.n++);
  assert.deepEqual(await app.dispatch('count', { n: 1 }), { n: 2 });
  assert.equal(await app.dispatch('unheard'), undefined);
  app.addListener('count', () => Promise.reject(new Error('broken')));
  await assert.rejects(app.dispatch('count', { n: 1 }), /broken/);
});

test('listener classes come from the container, many at once', async () => {
  class Receipt {
    constructor(app) {
      this.word = app.make('word');
    }
    handle(event) {
      event.trail.push(this.word);
    }
  }
  class Provider extends ServiceProvider {
    register() {
      this.registerEventListeners([[Paid, [Receipt, Receipt]]]);
      this.registerEventListeners({ refunded: [Receipt] });
    }
  }
  const app = new Application().instance('word', 'thanks');
  await app.register(Provider);
  assert.deepEqual((await app.dispatch(new Paid())).trail, ['thanks', 'thanks']);
  app.instance(Receipt, { handle: (event) => event.trail.push('fake') });
  assert.deepEqual((await app.dispatch('refunded', { trail: [] })).trail, ['fake']);
});

test('the built-in events can be heard by name', async () => {
  const paths = [];
  await withApp(
    (app) => app.addListener('request.received', (event) => paths.push(event.request.getPath())),
    ({ send }) => send('GET', '/hello'),
  );
  assert.deepEqual(paths, ['/hello']);
});

test.run();

// Compiled by types.test.js, and never run.
import { Application, Event } from 'helix-framework';

declare module 'helix-framework' {
  interface Hooks {
    'invoice.total': [total: number, country: string];
  }
  interface Events {
    'invoice.paid': { id: number };
  }
}

class Shipped extends Event {
  readonly parcel = 'box';
}

declare class Pool<T> {
  use: (item: T) => T;
}

const app = new Application();

app.addFilter('invoice.total', (total, country) => total + country.length);
app.addFilter('response.before_send', (res, req) => res.header('X-Path', req.path()));
app.addFilter('group.middleware./payments', (middleware) => [...middleware, 'auth']);
app.addFilter('undeclared', (text: string) => text.trim());
app.addListener('invoice.paid', ({ id }) => id.toFixed());
app.addListener(Shipped, ({ parcel }) => parcel.length);
export const total: number = await app.applyFilter('invoice.total', 1, 'PT');
export const text: string = await app.applyFilter('undeclared', 'text', 1, 2);
await app.dispatch('invoice.paid', { id: 1 });
await app.dispatch('undeclared');
app.singleton(Pool, () => new Pool<string>());

// @ts-expect-error a factory gives an instance of its key
app.singleton(Pool, () => new Shipped());
// @ts-expect-error a filter gives back the type that it was given
app.addFilter('invoice.total', () => 'free');
// @ts-expect-error the response comes first
app.addFilter('response.before_send', (req) => void req.bearerToken());
// @ts-expect-error the context is text
app.addAction('invoice.total', (_total: number, country: number) => country);
// @ts-expect-error the value is a number
await app.applyFilter('invoice.total', '1', 'PT');
// @ts-expect-error the context is missing
await app.applyFilter('invoice.total', 1);
// @ts-expect-error the context is missing
await app.doAction('invoice.total', 1);
// @ts-expect-error the id is a number
await app.dispatch('invoice.paid', { id: '1' });
// @ts-expect-error the payload is missing
await app.dispatch('invoice.paid');
// @ts-expect-error the payload is no text
app.addListener('invoice.paid', (payload: string) => payload);
// @ts-expect-error the event has no such property
app.addListener(Shipped, ({ weight }) => weight);

import { readFileSync } from 'node:fs';
import type { Body, Int, Request, Response, Router } from 'helix-framework';

interface Item {
  id: number;
  owner: string;
  done: boolean;
}

const itemsOf = (owner: string, length: number): Item[] =>
  Array.from({ length }, (_, id) => ({ id, owner, done: id % 2 === 0 }));

function* linesOf(tag: string): Generator<string> {
  for (let sent = 0; sent < 64; sent++) yield `${tag}\n`.repeat(4096);
}

export default function (app: Router) {
  app.get('/hello/{tag}', (tag: string) => ({ tag }));
  app.get('/items/{owner}/{length}', (owner: string, length: Int) => itemsOf(owner, length));
  app.post('/items', async (item: Body<Item>, res: Response) => res.created(item));
  app.get('/limited/{tag}', (tag: string) => tag).middleware('throttle:1000000000,1');
  app.get('/stream/{tag}', (tag: string, res: Response) => res.stream(linesOf(tag)));
  app.get('/file', (res: Response) => res.file('large.bin'));
  app.get('/events', (res: Response) =>
    res.sse(
      (async function* () {
        yield 'hello';
        await new Promise(() => {});
      })(),
    ),
  );
  app.post('/upload', (req: Request) => readFileSync(req.file('note')!.getPathname(), 'utf8'));
  app.get('/throw', () => {
    throw new Error('planned failure');
  });
  app.get('/reject', () => Promise.reject(new Error('planned failure')));
}

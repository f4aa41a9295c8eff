import { readdirSync, writeFileSync } from 'node:fs';
import { env, JsonBufferPool, type Response, type Router } from 'helix-framework';

const kept: unknown[] = [];

/** Defects to plant, which show that each check of the soak can fail. `n` counts the requests. */
const FAULTS: Record<string, (n: number, res: Response) => unknown> = {
  heap: (n) => kept.push({ n, list: new Array(16).fill(n) }),
  bytes: () => kept.push(Buffer.alloc(512)),
  pool: (n) => n === 1000 && kept.push(JsonBufferPool.getBuffer()),
  file: (n) => n === 1000 && writeFileSync('uploads/forgotten', ''),
  answer: (n, res) => n % 1000 === 0 && res.json({ tag: 'of another client' }),
  crash: (n) => n === 1000 && process.exit(1),
};

export default function (app: Router) {
  app.get('/vitals', () => {
    // The second collection finishes what the first one's finalisers released.
    globalThis.gc!();
    globalThis.gc!();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    const pool = JsonBufferPool.getStatistics();
    return {
      heap: heapUsed,
      buffers: arrayBuffers - pool.pooled_bytes,
      peakResident: process.resourceUsage().maxRSS * 1024,
      descriptors: readdirSync('/dev/fd').length,
      borrowed: pool.current_usage,
      pooled: pool.total_operations,
    };
  });

  const fault = FAULTS[env('SOAK_FAULT', '')];
  let seen = 0;
  if (fault) {
    app.use(async (_req, _res, next) => {
      const res = await next();
      fault(++seen, res);
      return res;
    });
  }
}

import { type ChildProcess, fork } from 'node:child_process';
import type { Socket } from 'node:net';
import type { BootNews, ConnectionNews, News, Order } from './messages.js';

/** A process that does not even acknowledge its retirement in this time is stuck in a loop. */
const ACKNOWLEDGE_MS = 3000;

/** Well past the app's own deadline for draining, so that only a hung shutdown meets it. */
const SHUTDOWN_MS = 30_000;

/** A connection that a process is serving. The supervisor keeps its own copy, which it never reads. */
interface Loan {
  readonly socket: Socket;
  taken: boolean;
}

/** One process of the app. It starts as a spare with only the runtime loaded, and runs one version of the code. */
export class AppProcess {
  /** Resolves, once the process has gone, to how it ended. */
  readonly ended: Promise<string>;
  readonly #child: ChildProcess;
  readonly #loans = new Map<number, Loan>();
  readonly #giveBack: (socket: Socket) => void;
  #lastId = 0;
  #onBoot?: (news: BootNews) => void;
  #deadline?: NodeJS.Timeout;

  /** `giveBack` receives the connections that another process can carry on with. */
  constructor(entry: string, root: string, giveBack: (socket: Socket) => void) {
    this.#giveBack = giveBack;
    this.#child = fork(entry, [root], {
      cwd: root,
      execArgv: [],
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    });
    this.#child.on('message', (news: News) => this.#hear(news));
    this.ended = new Promise<string>((resolve) => {
      this.#child.on('error', (error) => resolve(error.message));
      this.#child.on('close', (code, signal) => resolve(signal ?? `exit code ${code}`));
    }).finally(() => this.#settleLoans());
  }

  /** Whether it can still be given orders. */
  get alive(): boolean {
    return this.#child.connected;
  }

  /** Loads the compiled app and boots it. */
  boot(): Promise<BootNews> {
    this.#order({ type: 'boot' });
    return new Promise((resolve) => {
      this.#onBoot = resolve;
      void this.ended.then((how) =>
        resolve({ type: 'failed', message: `The app ended (${how}).`, contended: false }),
      );
    });
  }

  /** Hands over the socket itself, so the app sees the client's own address and nothing is relayed. */
  serve(socket: Socket): void {
    const id = ++this.#lastId;
    this.#loans.set(id, { socket, taken: false });
    this.#order({ type: 'connection', id }, socket);
  }

  /** Lets it finish the requests it has, shut down and exit. */
  retire(): Promise<string> {
    if (this.#deadline === undefined) {
      this.#order({ type: 'retire' });
      this.#killAfter(ACKNOWLEDGE_MS);
    }
    return this.ended;
  }

  kill(): void {
    this.#child.kill('SIGKILL');
  }

  #order(order: Order, socket?: Socket): void {
    // A send fails only when the process has gone, which `ended` reports.
    this.#child.send(order, socket, { keepOpen: true }, () => {});
  }

  #hear(news: News): void {
    switch (news.type) {
      case 'ready':
      case 'failed':
        return this.#onBoot?.(news);
      case 'retiring':
        return this.#killAfter(SHUTDOWN_MS);
      default:
        return this.#follow(news);
    }
  }

  #follow({ type, id }: ConnectionNews): void {
    const loan = this.#loans.get(id);
    if (!loan) return;
    if (type === 'taken') {
      loan.taken = true;
      return;
    }
    this.#loans.delete(id);
    if (type === 'returned') this.#giveBack(loan.socket);
    else loan.socket.destroy();
  }

  /** A connection that it never took is unread and can go elsewhere. Any other may be in mid-request. */
  #settleLoans(): void {
    clearTimeout(this.#deadline);
    for (const [id, { taken }] of this.#loans) this.#follow({ type: taken ? 'closed' : 'returned', id });
  }

  #killAfter(milliseconds: number): void {
    clearTimeout(this.#deadline);
    // A compile may have blocked this process past the deadline, so news that is waiting is heard first.
    const deadline = setTimeout(
      () => setImmediate(() => this.#deadline === deadline && this.kill()),
      milliseconds,
    );
    this.#deadline = deadline.unref();
  }
}

/** What the supervisor tells an app's process. A `connection` comes with its socket. */
export type Order =
  | { readonly type: 'boot' }
  | { readonly type: 'connection'; readonly id: number }
  | { readonly type: 'retire' };

/** What became of a connection. One is `returned` when the process leaves it open, between two requests. */
export interface ConnectionNews {
  readonly type: 'taken' | 'closed' | 'returned';
  readonly id: number;
}

/** How a boot ended. `contended` means that the app found a port of its own taken. */
export type BootNews =
  | { readonly type: 'ready'; readonly docsPath: string | undefined }
  | { readonly type: 'failed'; readonly message: string; readonly contended: boolean };

/** What an app's process tells the supervisor. */
export type News = ConnectionNews | BootNews | { readonly type: 'retiring' };

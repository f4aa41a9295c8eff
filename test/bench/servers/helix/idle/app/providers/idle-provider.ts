import { Event, ServiceProvider } from 'helix-framework';

export class InvoicePaid extends Event {}

/** Hooks, listeners and a service that no request reaches. */
export class IdleProvider extends ServiceProvider {
  override register() {
    this.app.singleton('invoices', () => new Map());
    this.app.addAction('app.started', () => {});
    this.app.addFilter('invoice.total', (total: number) => total);
    this.app.addAction('invoice.sent', () => {});
    this.app.addListener(InvoicePaid, () => {});
    this.app.addListener('invoice.cancelled', () => {});
  }
}

import type * as Api from '@opentelemetry/api';
import type { Config } from '../config/config.js';
import type { Exchange } from '../http/exchange.js';
import type { Request } from '../http/request.js';
import { optionalLibrary } from '../lazy-library.js';
import { redactText } from '../logging/redact.js';
import { withDefaults } from '../middleware/options.js';
import type { Step } from '../pipeline/pipeline.js';
import { messageOf, SetupError } from '../setup-error.js';
import { requestAttributes, routePattern, spanName } from './attributes.js';

const openTelemetry = optionalLibrary<typeof Api>('@opentelemetry/api');

/** Makes a server span of each request, if `config/tracing.ts` says so. */
export class Tracing {
  readonly #spans = new WeakMap<Exchange, { readonly span: Api.Span; errorType?: string }>();

  constructor(
    private readonly root: string,
    private readonly config: Config,
  ) {}

  /** Runs `step` inside a span. With tracing off this is `step` itself. */
  around(step: Step): Step {
    if (!withDefaults('tracing', this.config.get('tracing'), { enabled: false }).enabled) return step;
    const api = openTelemetry(this.root);
    if (!api) {
      throw new SetupError(
        'tracing.enabled is on, but @opentelemetry/api is not installed. Run "npm install @opentelemetry/api".',
      );
    }
    return (req, res) => {
      const { exchange } = req;
      const parent = api.propagation.extract(api.context.active(), exchange.incoming.headers);
      const options = { kind: api.SpanKind.SERVER, attributes: requestAttributes(req) };
      // A tracer that was taken before the SDK started would stay deaf, if the SDK has its own copy of the API.
      const span = api.trace.getTracer('helix-framework').startSpan(spanName(exchange), options, parent);
      this.#spans.set(exchange, { span });
      exchange.outgoing!.once('close', () => this.#end(api, exchange));
      return api.context.with(api.trace.setSpan(parent, span), step, undefined, req, res);
    };
  }

  /** Adds an error that is being logged to its request's span. */
  record(error: unknown, { exchange }: Request): void {
    const traced = this.#spans.get(exchange);
    if (!traced) return;
    const { name, stack } = error instanceof Error ? error : { name: '_OTHER', stack: undefined };
    traced.errorType = name;
    traced.span.recordException({
      name,
      message: redactText(messageOf(error)),
      stack: stack && redactText(stack),
    });
  }

  #end(api: typeof Api, exchange: Exchange): void {
    const { span, errorType } = this.#spans.get(exchange)!;
    const { headersSent, statusCode } = exchange.outgoing!;
    this.#spans.delete(exchange);
    span.updateName(spanName(exchange));
    if (exchange.route) span.setAttribute('http.route', routePattern(exchange.route));
    if (headersSent) span.setAttribute('http.response.status_code', statusCode);
    if (errorType !== undefined || statusCode >= 500) {
      span.setAttribute('error.type', errorType ?? String(statusCode));
      span.setStatus({ code: api.SpanStatusCode.ERROR });
    }
    span.end();
  }
}

import type { ts } from 'ts-morph';
import { MEDIA, type Status } from '../../manifest/responses.js';
import type { ScanContext } from '../context.js';
import { typeAt } from './arguments.js';
import { awaited, bodiesOf, failureBody, isResponse, type Body } from './bodies.js';
import { mediaTypeAmong, mediaTypeOf, statusOption, textOf } from './constants.js';

/** What calls have done to a response. A part that they left alone is missing. */
export interface Effect {
  readonly statuses?: readonly Status[];
  /** The alternatives for the body. */
  readonly bodies?: readonly Body[];
  /** From a `Content-Type` header, which wins over the body's own. */
  readonly contentType?: string;
}

type Method = (context: ScanContext, args: readonly ts.Expression[]) => Effect;

const NO_BODY: readonly Body[] = [{}];
const OFFERED = new Map<string, string>(Object.entries(MEDIA));

const typeOf = (context: ScanContext, node: ts.Node | undefined): ts.Type | undefined =>
  node && typeAt(context, node);

const status: Method = (context, [code]) => ({ statuses: statusOption(context, code) });

const json: Method = (context, [data, options]) => ({
  statuses: statusOption(context, options),
  bodies: [{ contentType: MEDIA.json, data: typeOf(context, data) }],
});

const send: Method = (context, [body, code]) => ({
  statuses: statusOption(context, code),
  bodies: body ? bodiesOf(context, typeAt(context, body)) : NO_BODY,
});

const format =
  (contentType: string): Method =>
  (context, [, options]) => ({ statuses: statusOption(context, options), bodies: [{ contentType }] });

const fixed =
  (contentType: string): Method =>
  () => ({ bodies: [{ contentType }] });

const stream: Method = (context, [, headers]) => ({
  bodies: [{ contentType: mediaTypeAmong(context, headers) ?? MEDIA.bytes }],
});

const file: Method = () => ({
  bodies: [{ contentType: MEDIA.bytes }, { status: 404, contentType: MEDIA.problem }],
});

const success =
  (code: number): Method =>
  (context, args) => ({ ...(args.length > 0 && json(context, args)), statuses: [code] });

const failure =
  (code: number): Method =>
  (context, [error]) => ({ statuses: [code], bodies: [failureBody(context, typeOf(context, error), code)] });

const redirect: Method = (context, [, code]) => ({
  statuses: statusOption(context, code) ?? [302],
  bodies: NO_BODY,
});

const header: Method = (context, [name, value]) =>
  textOf(context, name)?.toLowerCase() === 'content-type' ? { contentType: mediaTypeOf(context, value) } : {};

const headers: Method = (context, [all]) => ({ contentType: mediaTypeAmong(context, all) });

const negotiate: Method = (context, [offers]) => ({
  bodies: [
    ...(typeOf(context, offers)?.getProperties() ?? []).flatMap((offer) => offeredBodies(context, offer)),
    { status: 406, contentType: MEDIA.problem },
  ],
});

function offeredBodies(context: ScanContext, offer: ts.Symbol): Body[] {
  const given = context.checker.getTypeOfSymbol(offer);
  const data = awaited(context, given.getCallSignatures()[0]?.getReturnType() ?? given);
  // An offer that makes its own response does so by calls, which are found like any others.
  if (isResponse(context, data)) return [];
  const contentType = OFFERED.get(offer.name) ?? offer.name;
  return [/[/+]json$/.test(contentType) ? { contentType, data } : { contentType }];
}

const METHODS = new Map<string, Method>(
  Object.entries({
    status,
    withStatus: status,
    header,
    withHeader: header,
    headers,
    withHeaders: headers,
    json,
    withJson: json,
    jsonp: fixed(MEDIA.script),
    text: format(MEDIA.text),
    html: format(MEDIA.html),
    xml: format(MEDIA.xml),
    csv: format(MEDIA.csv),
    write: fixed(MEDIA.text),
    setContent: fixed(MEDIA.text),
    send,
    file,
    download: file,
    stream,
    sse: fixed(MEDIA.events),
    negotiate,
    ok: success(200),
    created: success(201),
    accepted: success(202),
    noContent: () => ({ statuses: [204], bodies: NO_BODY }),
    redirect,
    back: redirect,
    route: () => ({ statuses: [302], bodies: NO_BODY }),
    badRequest: failure(400),
    unauthorized: failure(401),
    forbidden: failure(403),
    notFound: failure(404),
    conflict: failure(409),
    unprocessable: failure(422),
    serverError: failure(500),
  }),
);

/** What a call of a method of `Response` does. */
export function effectOf(context: ScanContext, method: string, args: readonly ts.Expression[]): Effect {
  return METHODS.get(method)?.(context, args) ?? {};
}

/** One effect after another. */
export function followedBy(first: Effect, second: Effect): Effect {
  return {
    statuses: second.statuses ?? first.statuses,
    bodies: second.bodies ?? first.bodies,
    contentType: second.contentType ?? first.contentType,
  };
}

/** What holds after either of two effects. Without a status of its own, a body is sent with 200. */
export function eitherOf(a: Effect, b: Effect): Effect {
  const statuses = [...(a.statuses ?? [200]), ...(b.statuses ?? [200])];
  const bodies = [...(a.bodies ?? []), ...(b.bodies ?? [])];
  return {
    statuses: (a.statuses ?? b.statuses) && [...new Set(statuses)],
    bodies: (a.bodies ?? b.bodies) && [...new Set(bodies)],
    contentType: a.contentType ?? b.contentType,
  };
}

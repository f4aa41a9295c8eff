import type { ts } from 'ts-morph';
import { MEDIA, type SentResponse, type Status } from '../../manifest/responses.js';
import type { DescribedType } from '../../manifest/shape.js';
import type { ScanContext } from '../context.js';
import { describeOutput } from '../shapes/describe.js';
import { membersOf } from '../shapes/reading.js';
import { awaited, bodiesOf, isNothing, isResponse, type Body } from './bodies.js';
import { BodyWalker } from './body-walker.js';
import type { Effect } from './effects.js';

const BODILESS: readonly Status[] = [204, 205, 304];

/** Many handlers send one type. A type lives no longer than the program that it belongs to. */
const described = new WeakMap<ts.Type, DescribedType>();

/** What a handler may send, by its return type and by what its body does to a `Response`. In order of status. */
export function scanResponses(context: ScanContext, signature: ts.Signature): SentResponse[] {
  const walker = new BodyWalker(context);
  const body = (signature.declaration as ts.FunctionLikeDeclaration | undefined)?.body;
  if (body) walker.walk(body);
  const result = awaited(context, signature.getReturnType());
  const states = [...walker.sent, ...(body ? walker.exits : [{}]).flatMap(exitStates(context, result))];
  const found = states.flatMap((state) => responsesOf(context, state));
  const isUnseen = found.length === 0 && membersOf(result).some((member) => isResponse(context, member));
  return inOrder(isUnseen ? [{ status: 'default', contentType: MEDIA.any }] : found);
}

/** What becomes of a response in some state when the handler returns a value of `result`. */
function exitStates(context: ScanContext, result: ts.Type): (state: Effect) => Effect[] {
  const bodies = bodiesOf(context, result);
  const mayBeNothing = membersOf(result).some(isNothing);
  return (state) => [{ ...state, bodies }, ...(mayBeNothing && !state.bodies ? [state] : [])];
}

function responsesOf(context: ScanContext, { statuses, bodies, contentType }: Effect): SentResponse[] {
  if (!bodies) return (statuses ?? [204]).map((status) => ({ status }));
  return bodies.flatMap((body) =>
    (body.status === undefined ? (statuses ?? [200]) : [body.status]).map((status) =>
      responseOf(context, status, body, contentType),
    ),
  );
}

function responseOf(context: ScanContext, status: Status, body: Body, declared?: string): SentResponse {
  if (body.contentType === undefined || BODILESS.includes(status)) return { status };
  if (body.contentType === MEDIA.problem)
    return { status, contentType: MEDIA.problem, ...(body.isThrown && { isThrown: true }) };
  const contentType = declared ?? body.contentType;
  if (!body.data) return { status, contentType };
  const type = described.get(body.data) ?? describeOutput(context, body.data);
  described.set(body.data, type);
  return { status, contentType, type };
}

function inOrder(responses: readonly SentResponse[]): SentResponse[] {
  if (responses.length < 2) return [...responses];
  const rank = ({ status }: SentResponse): number => (status === 'default' ? 600 : status);
  const distinct = new Map(responses.map((response) => [JSON.stringify(response), response]));
  return [...distinct.values()].sort((a, b) => rank(a) - rank(b));
}

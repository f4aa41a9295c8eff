import type { Exchange } from '../exchange.js';
import { queryOf } from './target.js';

const OVERRIDE = /(?:^|&)_method=([a-zA-Z]+)(?:&|$)/;
const ALLOWED = ['PUT', 'PATCH', 'DELETE'];

/**
 * The method that a POST asks for with `_method`, in a urlencoded body or else in the query. It searches rather
 * than parses, so it costs a request little and no input can make it throw.
 */
export function methodOfPost({ content, incoming }: Exchange): string {
  const { url = '' } = incoming;
  const isInForm = content?.kind === 'form' && content.bytes.includes('_method=');
  return (
    (isInForm ? findOverride(content.bytes.toString('latin1')) : undefined) ??
    (url.includes('_method=') ? findOverride(queryOf(url)) : undefined) ??
    'POST'
  );
}

function findOverride(urlencoded: string): string | undefined {
  const method = OVERRIDE.exec(urlencoded)?.[1]?.toUpperCase();
  return ALLOWED.find((allowed) => allowed === method);
}

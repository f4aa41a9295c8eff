import type { Request } from '../http/request.js';

/** One subscriber usually has a whole /64, so that is the unit; an IPv4 address in IPv6 form is its IPv4 self. */
function network(address: string): string {
  if (!address.includes(':')) return address;
  if (address.includes('.')) return address.slice(address.lastIndexOf(':') + 1);
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(Math.max(0, 8 - head.length - tail.length)).fill('0'), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16).toString(16))
    .join(':');
}

/** Who a request counts against: its user's `id` (or the user, if that is text or a number), else its address. */
export function clientKey(req: Request): string {
  const user: unknown = req.user();
  const id = typeof user === 'object' ? (user as { id?: unknown } | null)?.id : user;
  const known = typeof id === 'string' || typeof id === 'number' || typeof id === 'bigint';
  return known ? `user:${id}` : `address:${network(req.ip() ?? '')}`;
}

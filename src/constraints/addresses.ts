// Every expression here is either run on text of bounded length, or has one way to match each character.
const LABEL = '[a-z\\d]+(?:-+[a-z\\d]+)*';
const ATOM = "[\\w!#$%&'*+/=?^`{|}~-]+";
const EMAIL = new RegExp(`^${ATOM}(?:\\.${ATOM})*@${LABEL}(?:\\.${LABEL})+$`, 'i');
const HOSTNAME = new RegExp(`^${LABEL}(?:\\.${LABEL})*\\.?$`, 'i');
const LONG_LABEL = /(?:^|\.)[^.]{64}/;
const OCTET = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
const IPV4 = new RegExp(`^${OCTET}(?:\\.${OCTET}){3}$`);
const HEX_GROUP = /^[\da-f]{1,4}$/i;
const URI_PARTS = /^[a-z][a-z\d+.-]*:(?:\/\/([^/?#]*))?/i;
const AUTHORITY = /^(?:[\w.~!$&'()*+,;=%:-]*@)?(?:\[([\da-f:.]+)\]|[\w.~!$&'()*+,;=%-]*)(?::\d*)?$/i;
const URI_REST = /^[\w.~!$&'()*+,;=%:@/?-]*(?:#[\w.~!$&'()*+,;=%:@/?-]*)?$/;
const BAD_ESCAPE = /%(?![\da-f]{2})/i;
const WEB_ADDRESS = /^https?:\/\/[^/?#]/i;
const NEVER_IN_URL = /[\s\\\p{Cc}]/u;

/** Whether a text is an unquoted address at a domain with a dot, and short enough for SMTP. */
export function isEmail(text: string): boolean {
  return text.length <= 254 && EMAIL.test(text);
}

/** Whether a text is a host name, as in RFC 1123. */
export function isHostname(text: string): boolean {
  return text.length <= (text.endsWith('.') ? 254 : 253) && HOSTNAME.test(text) && !LONG_LABEL.test(text);
}

/** Whether a text is four numbers with dots between them and no leading zeros. */
export function isIpv4(text: string): boolean {
  return IPV4.test(text);
}

/** Whether a text is an IPv6 address without a zone. */
export function isIpv6(text: string): boolean {
  if (text.length > 45) return false;
  const tail = text.slice(text.lastIndexOf(':') + 1);
  const halves = (isIpv4(tail) ? `${text.slice(0, -tail.length)}0:0` : text).split('::');
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')));
  const isComplete = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return isComplete && groups.every((group) => HEX_GROUP.test(group));
}

/** Whether a text is an absolute URI of any scheme, as in RFC 3986. */
export function isUri(text: string): boolean {
  const [start, authority = ''] = URI_PARTS.exec(text) ?? [];
  if (start === undefined || BAD_ESCAPE.test(text) || !URI_REST.test(text.slice(start.length))) return false;
  const [whole, literal] = AUTHORITY.exec(authority) ?? [];
  return whole !== undefined && (literal === undefined || isIpv6(literal));
}

/** Whether a text is an http or https address, and so is safe to link to. */
export function isUrl(text: string): boolean {
  // Parsing a host name that is not ASCII takes more than linear time, hence the bound.
  return text.length <= 8192 && WEB_ADDRESS.test(text) && !NEVER_IN_URL.test(text) && URL.canParse(text);
}

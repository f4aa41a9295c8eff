import { isEmail, isHostname, isIpv4, isIpv6, isUri, isUrl } from './addresses.js';
import { isDate, isDateTime, isTime } from './dates.js';

const UUID = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i;

/** What `@format` knows: how to test a text in linear time, and what to call a text that passes. */
export const formats = {
  date: { test: isDate, noun: 'a valid date, such as 2025-01-31' },
  'date-time': { test: isDateTime, noun: 'a valid date and time, such as 2025-01-31T09:30:00Z' },
  email: { test: isEmail, noun: 'a valid email address' },
  hostname: { test: isHostname, noun: 'a valid host name' },
  ipv4: { test: isIpv4, noun: 'a valid IPv4 address' },
  ipv6: { test: isIpv6, noun: 'a valid IPv6 address' },
  time: { test: isTime, noun: 'a valid time, such as 09:30:00Z' },
  uri: { test: isUri, noun: 'a valid URI' },
  url: { test: isUrl, noun: 'a valid URL' },
  uuid: { test: (text: string): boolean => UUID.test(text), noun: 'a valid UUID' },
} as const;

/** A name that `@format` knows. */
export type Format = keyof typeof formats;

/** Whether `@format` knows a name. */
export function isFormat(name: string): name is Format {
  return Object.hasOwn(formats, name);
}

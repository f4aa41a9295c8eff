const DATE = /^\d{4}-\d\d-\d\d$/;
const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/i;
const DATE_TIME_SEPARATOR = /^.{10}[t ]/i;
/** What may follow a date in text for a `Date`. A `datetime-local` field sends neither seconds nor a zone. */
const LOOSE_TIME =
  /^[t ]((?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?)(z|[+-](?:[01]\d|2[0-3]):?[0-5]\d)?$/i;
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const MINUTES_IN_DAY = 24 * 60;

/** Whether a text is a day of the calendar, such as `2024-02-29`. */
export function isDate(text: string): boolean {
  if (!DATE.test(text)) return false;
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const month = twoDigits(text, 5);
  const day = twoDigits(text, 8);
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return day >= 1 && day <= (month === 2 && isLeapYear ? 29 : (DAYS_IN_MONTH[month - 1] ?? 0));
}

/** Whether a text is a time with a zone, as in RFC 3339. A leap second can only end a day in UTC. */
export function isTime(text: string): boolean {
  if (!TIME.test(text)) return false;
  return twoDigits(text, 6) < 60 || minuteInUtc(text) === MINUTES_IN_DAY - 1;
}

/** Whether a text is a date and a time with a zone, as in RFC 3339. */
export function isDateTime(text: string): boolean {
  return DATE_TIME_SEPARATOR.test(text) && isDate(text.slice(0, 10)) && isTime(text.slice(11));
}

/** The moment that ISO 8601 text names. With no zone it is in UTC, wherever the server stands. */
export function parseIsoDate(text: string): Date | undefined {
  const day = text.slice(0, 10);
  if (!isDate(day)) return undefined;
  if (text.length === 10) return new Date(day);
  const [, time, zone = 'Z'] = LOOSE_TIME.exec(text.slice(10)) ?? [];
  return time === undefined ? undefined : new Date(`${day}T${time}${zone}`);
}

function minuteInUtc(time: string): number {
  const minutesAt = (start: number): number => twoDigits(time, start) * 60 + twoDigits(time, start + 3);
  const offset = /z$/i.test(time) ? 0 : minutesAt(time.length - 5) * (time.at(-6) === '-' ? -1 : 1);
  return (minutesAt(0) - offset + MINUTES_IN_DAY) % MINUTES_IN_DAY;
}

function twoDigits(text: string, start: number): number {
  return (text.charCodeAt(start) - 48) * 10 + text.charCodeAt(start + 1) - 48;
}

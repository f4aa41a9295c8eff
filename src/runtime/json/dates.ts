import { fourDigits, putAscii } from './digits.js';

const TEMPLATE = '"0000-00-00T00:00:00.000Z"';
const ZERO_TO_POINT = 2;
const DAY = 86_400_000;
const YEAR_10000 = 253_402_300_800_000;

export const DATE_ROOM = TEMPLATE.length;

type Methods = Readonly<Record<'toJSON' | 'toISOString' | 'valueOf' | typeof Symbol.toPrimitive, unknown>>;

/** A method that the app had replaced before this module was loaded matches nothing. */
function builtIn(name: keyof Methods): unknown {
  const method = (Date.prototype as Methods)[name];
  return String(method).includes('[native code]') ? method : Symbol();
}

const TO_JSON = builtIn('toJSON');
const TO_ISO_STRING = builtIn('toISOString');
const VALUE_OF = builtIn('valueOf');
const TO_PRIMITIVE = builtIn(Symbol.toPrimitive);

/** The time of a date that `putDate` can write: one from 1970 to 9999, with nothing overridden. */
export function ordinaryTime(value: unknown): number | undefined {
  if (!(value instanceof Date)) return undefined;
  const methods: Methods = value;
  const isOrdinary =
    methods.toJSON === TO_JSON &&
    methods.toISOString === TO_ISO_STRING &&
    methods.valueOf === VALUE_OF &&
    methods[Symbol.toPrimitive] === TO_PRIMITIVE;
  const time = isOrdinary ? value.valueOf() : NaN;
  return time >= 0 && time < YEAR_10000 ? time : undefined;
}

/** Writes a time as quoted ISO text, and returns the position after it. */
export function putDate(view: DataView, at: number, time: number): number {
  const end = putAscii(view, at, TEMPLATE);
  const days = Math.floor(time / DAY);
  const milliseconds = (time - days * DAY) | 0;
  const seconds = (milliseconds / 1000) | 0;
  putDay(view, at + 1, days);
  putPair(view, at + 12, (seconds / 3600) | 0);
  putPair(view, at + 15, ((seconds / 60) | 0) % 60);
  putPair(view, at + 18, seconds % 60);
  // The leading zero of the four digits becomes the point.
  view.setInt32(at + 20, fourDigits(milliseconds % 1000) - ZERO_TO_POINT, true);
  return end;
}

/** Counts from 1 March of the year 0, so that a leap day is the last of its year, century and 400 years. */
function putDay(view: DataView, at: number, daysSince1970: number): void {
  const quarterDays = 4 * ((daysSince1970 | 0) + 719_468) + 3;
  const century = (quarterDays / 146_097) | 0;
  const inCentury = (quarterDays % 146_097) | 3;
  const dayOfYear = (inCentury % 1461) >> 2;
  const sinceMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const isNextYear = sinceMarch >= 10;
  view.setInt32(at, fourDigits(century * 100 + ((inCentury / 1461) | 0) + (isNextYear ? 1 : 0)), true);
  putPair(view, at + 5, sinceMarch + (isNextYear ? -9 : 3));
  putPair(view, at + 8, dayOfYear - (((153 * sinceMarch + 2) / 5) | 0) + 1);
}

function putPair(view: DataView, at: number, value: number): void {
  view.setUint16(at, fourDigits(value) >> 16, true);
}

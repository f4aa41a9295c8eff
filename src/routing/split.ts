import type { Subject } from './subject.js';
import type { Part } from './variants.js';

const NONE = -1;
const UNKNOWN = -2;
const SLASHES = /\//g;

/**
 * How many characters constraints may be shown again in the search for a shorter value. A hostile path could otherwise keep
 * the process busy for minutes; a real one comes nowhere near.
 */
const MAX_RETRIED = 50_000_000;

/**
 * Shares captured text among its parameters, or gives undefined if it does not fit them. From left to right,
 * each takes as much as it can while the rest still fits.
 */
export function split(parts: readonly Part[], subject: Subject): string[] | undefined {
  const { param, after } = parts.at(-1)!;
  if (!subject.text.endsWith(after)) return undefined;
  if (parts.length > 1) return new Splitter(parts, subject).values();
  const value = subject.decoded.slice(0, subject.decoded.length - after.length);
  return (param.constraint?.accepts(value) ?? value !== '') ? [value] : undefined;
}

/** Looks at each position once for each parameter, so only the user's regexes can cost more than linear time. */
class Splitter {
  /** By part and position: the last place, at or before it, where the part could end. */
  private readonly ends: number[][] = [];
  /** By part and position: the first character from there on that the part cannot hold. */
  private readonly stops: number[][] = [];
  private retried = 0;

  constructor(
    private readonly parts: readonly Part[],
    private readonly subject: Subject,
  ) {}

  values(): string[] | undefined {
    const values: string[] = [];
    let start = 0;
    for (const [part, { after }] of this.parts.entries()) {
      const end = this.endOfValue(part, start);
      if (end === NONE) return undefined;
      values.push(this.subject.decoded.slice(start, end));
      start = end + after.length;
    }
    return values;
  }

  private endOfValue(part: number, start: number): number {
    const { constraint } = this.parts[part]!.param;
    const { decoded } = this.subject;
    let end = this.lastEnd(part, (this.stops[part] ??= this.findStops(part))[start]!);
    if (!constraint) return end > start ? end : NONE;
    if (end < start || !constraint.mayOpen(decoded.slice(start, end))) return NONE;

    let shortest = NONE;
    for (const longest = end; end >= start; end = this.lastEnd(part, end - 1)) {
      if (end < longest) this.countRetry(end - start);
      if (!constraint.accepts(decoded.slice(start, end))) continue;
      if (!constraint.lazy) return end;
      shortest = end;
    }
    return shortest;
  }

  private countRetry(length: number): void {
    this.retried += length;
    if (this.retried > MAX_RETRIED)
      throw new URIError('The path can be divided among its parameters in too many ways.');
  }

  private lastEnd(part: number, from: number): number {
    const known = (this.ends[part] ??= this.perPosition(UNKNOWN));
    let at = from;
    while (at >= 0 && known[at] === UNKNOWN && !this.restFits(part, at)) at--;
    const end = at < 0 || known[at] === UNKNOWN ? at : known[at]!;
    known.fill(end, Math.max(at, 0), from + 1);
    return end;
  }

  private restFits(part: number, at: number): boolean {
    const { text } = this.subject;
    const { after } = this.parts[part]!;
    if (part === this.parts.length - 1) return at + after.length === text.length;
    const halvesCharacter = at > 0 && text.codePointAt(at - 1)! > 0xffff;
    return (
      !halvesCharacter && text.startsWith(after, at) && this.endOfValue(part + 1, at + after.length) !== NONE
    );
  }

  private findStops(part: number): number[] {
    const { constraint } = this.parts[part]!.param;
    const { text, decoded } = this.subject;
    const stops = this.perPosition(text.length);
    let from = 0;
    for (const { index } of constraint ? decoded.matchAll(constraint.foreign) : text.matchAll(SLASHES)) {
      stops.fill(index, from, index + 1);
      from = index + 1;
    }
    return stops;
  }

  private perPosition(value: number): number[] {
    return new Array<number>(this.subject.text.length + 1).fill(value);
  }
}

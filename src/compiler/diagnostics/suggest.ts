import { distance } from 'fastest-levenshtein';

/** Gives ` Did you mean 'x'?`, to append to a message, or nothing when no candidate is close to `name`. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  let best: string | undefined;
  let least = Math.max(2, Math.floor(name.length / 3)) + 1;
  for (const candidate of [...candidates].sort()) {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (candidate !== name && edits < least && edits < Math.max(name.length, candidate.length)) {
      [best, least] = [candidate, edits];
    }
  }
  return best === undefined ? '' : ` Did you mean '${best}'?`;
}

import { APP_ERROR, PROBLEM } from '../../openapi/description.js';
import { groupBy } from '../manifest/group-by.js';

/** One form of a named type. */
export interface Nameable {
  readonly title: string;
  /** Where the type is declared. */
  readonly file: string;
  /** Whether some response has it. */
  readonly isSent: boolean;
}

const RESERVED = [PROBLEM, APP_ERROR];

/**
 * Names shared schemas after their types. Two types of one name are told apart by their files, as `billing.User`, and
 * the input form of a type that is sent in another by `Input`. Only what still clashes is numbered, in the given order.
 */
export function nameComponents<T extends Nameable>(components: readonly T[]): Map<T, string> {
  const names = new Map<T, string>();
  const counts = new Map<string, number>();
  const byTitle = groupBy(components, ({ title }) => word(title));
  for (const [title, namesakes] of byTitle) {
    const byFile = groupBy(namesakes, ({ file }) => file);
    for (const [file, forms] of byFile) {
      const isAlone = byFile.size === 1 && !RESERVED.includes(title);
      const base = isAlone ? title : `${qualifier(file, [...byFile.keys()])}.${title}`;
      const suffix = byTitle.has(`${title}Input`) ? '.input' : 'Input';
      for (const form of forms) {
        const name = !form.isSent && forms.some(({ isSent }) => isSent) ? base + suffix : base;
        const count = (counts.get(name) ?? 0) + 1;
        counts.set(name, count);
        names.set(form, count === 1 ? name : `${name}-${count}`);
      }
    }
  }
  return names;
}

/** OpenAPI allows only ASCII here. A title keeps no dot or hyphen, so no made-up name is another type's own. */
function word(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').replace(/\W/gu, '_');
}

/** The innermost part of a file's path that none of the other files has in that place. */
function qualifier(file: string, all: readonly string[]): string {
  const partsOf = (path: string): string[] =>
    path
      .replace(/(\.d)?\.\w+$/, '')
      .split('/')
      .map(word)
      .reverse();
  const own = partsOf(file);
  const others = all.filter((other) => other !== file).map(partsOf);
  return (
    own.find((part, index) => others.every((parts) => parts[index] !== part)) || own.toReversed().join('.')
  );
}

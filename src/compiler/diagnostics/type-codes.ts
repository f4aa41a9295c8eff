import type { Catalogue } from './diagnostic.js';

const subject = (path: string): string => (path === '' ? 'The input' : `The input property '${path}'`);

/** HX4xxx: the types that input is checked against. */
export const typeCodes = {
  uncheckableType: {
    code: 'HX4001',
    severity: 'error',
    summary: 'An input type holds something that no request can send, such as a function or a Map.',
    explain: (path: string, what: string) => ({
      message: `${subject(path)} is ${what}, which a request cannot send.`,
      remedy: 'Use plain data, Date or UploadedFile, or leave the property out with Omit.',
    }),
  },
  unresolvedInput: {
    code: 'HX4002',
    severity: 'error',
    summary: 'Part of an input type does not resolve.',
    explain: (path: string) => ({
      message: `${subject(path)} has a type that does not resolve, so it cannot be checked.`,
      remedy: "Import or declare the type, give any type parameter an argument, or write 'unknown'.",
    }),
  },
  endlessType: {
    code: 'HX4003',
    severity: 'error',
    summary: 'A generic input type expands without end.',
    explain: (path: string) => ({
      message: `${subject(path)} has a generic type that expands without end.`,
      remedy: 'Where the type refers to itself, pass its type parameters on unchanged.',
    }),
  },
  malformedTag: {
    code: 'HX4004',
    severity: 'error',
    summary: 'A constraint tag is misspelt, or its value is of the wrong kind.',
    explain: (tag: string, problem: string) => ({
      message: `'${tag}' ${problem}`,
      remedy: 'Write the tag, a space and its value, with nothing after it: @minLength 3.',
    }),
  },
  misplacedTag: {
    code: 'HX4005',
    severity: 'error',
    summary: 'A constraint tag stands on a type that it cannot constrain.',
    explain: (tag: string, target: string) => ({
      message: `'${tag}' applies only to ${target}.`,
      remedy: 'Remove it. To constrain the items of an array, put the tag on a type alias for them.',
    }),
  },
  contradictoryTags: {
    code: 'HX4006',
    severity: 'error',
    summary: 'No value can meet all the constraints of a type.',
    explain: (tags: string) => ({
      message: `No value of this type can meet ${tags}.`,
      remedy: "Change or remove a tag. Those of a type alias count as well as the property's own.",
    }),
  },
  unknownFormat: {
    code: 'HX4007',
    severity: 'error',
    summary: '`@format` names a format that Helix does not know.',
    explain: (name: string, suggestion: string, known: readonly string[]) => ({
      message: `'${name}' is not a format.${suggestion}`,
      remedy: `Use @pattern, or one of ${known.join(', ')}.`,
    }),
  },
  badPatternTag: {
    code: 'HX4008',
    severity: 'error',
    summary: '`@pattern` is not a valid regular expression.',
    explain: (pattern: string, reason: string) => ({
      message: `The pattern ${pattern} is not valid: ${reason}.`,
      remedy: 'Write a regular expression that is valid with the u flag, with no slashes around it.',
    }),
  },
  badDefault: {
    code: 'HX4009',
    severity: 'error',
    summary: '`@default` gives a value that its own property would refuse.',
    explain: (tag: string, property: string) => ({
      message: `'${tag}' breaks the type or the constraints of '${property}'.`,
      remedy: 'Give a value, as JSON, that a request could send.',
    }),
  },
  badRule: {
    code: 'HX4010',
    severity: 'error',
    summary: 'A form request names a rule that does not exist, or writes one wrongly.',
    explain: (problem: string, known: readonly string[]) => ({
      message: problem,
      remedy: `A rule is a function, or one of ${known.join(', ')}.`,
    }),
  },
  slowPattern: {
    code: 'HX4011',
    severity: 'warning',
    summary: '`@pattern` can backtrack catastrophically.',
    explain: (pattern: string) => ({
      message: `A short text can keep the pattern ${pattern} busy for minutes.`,
      remedy: 'Rewrite it so that no text can be matched in several ways, as it can by (a+)+.',
    }),
  },
} satisfies Catalogue;

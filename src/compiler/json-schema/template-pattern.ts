import type { Template } from '../../constraints/template.js';

const HOLES = {
  string: '[\\s\\S]*',
  number: '-?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][+-]?\\d+)?',
  bigint: '-?\\d+',
};

/** A regular expression for the texts of a template literal type. */
export function templatePattern({ texts, holes }: Template): string {
  const parts = texts.map((text, index) => {
    const hole = holes[index];
    return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&') + (hole ? HOLES[hole] : '');
  });
  return `^${parts.join('')}$`;
}

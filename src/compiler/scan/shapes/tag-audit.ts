import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { typeCodes } from '../../diagnostics/type-codes.js';
import type { DescribedType, Property, Shape } from '../../manifest/shape.js';
import { accepts } from './accepts.js';
import { constrain, fits, isContradictory, TARGETS } from './constraints.js';
import type { Tag } from './tags.js';

type Definitions = DescribedType['definitions'];

/** A property whose default is still to be judged. */
export type DraftProperty = { -readonly [K in keyof Property]: Property[K] };

interface Proposal {
  readonly property: DraftProperty;
  readonly tag: Tag;
  readonly mustFit: boolean;
}

/** Applies tags to shapes, and reports those that turn out to be misplaced, contradictory or broken. */
export class TagAudit {
  readonly #expected = new Set<Tag>();
  readonly #applied = new Set<Tag>();
  readonly #defaults: Proposal[] = [];

  constructor(private readonly report: (found: Diagnostic) => void) {}

  /** Notes that each of these tags has to constrain something. */
  expect(tags: readonly Tag[]): void {
    for (const tag of tags) this.#expected.add(tag);
  }

  /** The shape under those of the tags that fit it. */
  apply(shape: Shape, tags: readonly Tag[]): Shape {
    const fitting = tags.filter((tag) => fits(tag, shape));
    for (const tag of fitting) this.#applied.add(tag);
    const constrained = fitting.reduce(constrain, shape);
    const location = fitting.find((tag) => tag.location)?.location;
    if (location && isContradictory(constrained, fitting)) {
      const sources = fitting.map(({ source }) => `'${source}'`).join(' and ');
      this.report(diagnostic(typeCodes.contradictoryTags, location, sources));
    }
    return constrained;
  }

  /** Gives a property its default in `finish`, since its type may not have been read to the end yet. */
  proposeDefault(property: DraftProperty, tag: Tag, mustFit: boolean): void {
    this.#defaults.push({ property, tag, mustFit });
  }

  /** Settles what needed the whole type. */
  finish(definitions: Definitions): void {
    for (const tag of this.#expected) {
      if (tag.name === 'default' || this.#applied.has(tag) || !tag.location) continue;
      this.report(diagnostic(typeCodes.misplacedTag, tag.location, tag.source, TARGETS[tag.name].noun));
    }
    for (const { property, tag, mustFit } of this.#settleDefaults(definitions)) {
      if (mustFit && tag.location)
        this.report(diagnostic(typeCodes.badDefault, tag.location, tag.source, property.name));
    }
  }

  /**
   * Sets the sound defaults and gives the rest. A property counts as required until its default is set, so
   * `@default {}` may lean on the defaults inside it, but not on itself, which would be filled in for ever.
   */
  #settleDefaults(definitions: Definitions): Proposal[] {
    const unsettled = new Map(this.#defaults.map((proposal) => [proposal, proposal.property.optional]));
    for (const { property } of this.#defaults) property.optional = false;
    for (let before = Infinity; unsettled.size < before;) {
      before = unsettled.size;
      for (const proposal of unsettled.keys()) {
        if (!accepts(proposal.property.shape, proposal.tag.value, definitions)) continue;
        Object.assign(proposal.property, { optional: true, default: proposal.tag.value });
        unsettled.delete(proposal);
      }
    }
    for (const [{ property }, wasOptional] of unsettled) property.optional = wasOptional;
    return [...unsettled.keys()];
  }
}

// The flattened trie is one array of cells, which holds runs, forks and lists. A cell that points at one of them is 0
// when there is none.

/**
 * A run is static text, going on through each node into its busiest child. Most paths are thus compared in one
 * unbroken loop, and a fork is looked at only where a path leaves the run.
 *
 * Its first cell is the earliest route that it leads to. A step for each character follows, and one for `NO_CHAR`.
 * A step is the character's code, then the fork to take if the path ends there or has another character.
 */
export const RUN = { STEPS: 1, STEP_FORK: 1, STEP_SIZE: 2 } as const;

/** The ways on from one place in a run. */
export const FORK = {
  /** The list of entries that end here. */
  ENDS: 0,
  /** The list of entries that take all that is left. */
  RESTS: 1,
  /** The run that follows the end of the segment. */
  SEGMENT: 2,
  /** The code of a character, masked with this, gives its slot. */
  MASK: 3,
  /** A slot is a character's code, then the run that comes after it. */
  SLOTS: 4,
} as const;

/**
 * A list has an item for each entry, in the order of the routes, and ends with `NO_ROUTE`.
 *
 * An item is the route, then how to read the captures: where each is a value as it stands, the place of the route's
 * parameter list; where the pattern must be consulted, `~form`.
 */
export const LIST = { READING: 1, ITEM_SIZE: 2 } as const;

export const NO_CHAR = -1;

/** Later than every route, and still a small integer to V8. */
export const NO_ROUTE = 99_999_999;

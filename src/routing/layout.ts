/** The cells of a node in the flattened trie. A cell that points at a node or a list is 0 when there is none. */
export const enum Cell {
  /** The earliest route in or under the node. */
  First,
  /** Where the node's static text starts in the table's labels. */
  Label,
  LabelLength,
  /** The list of entries that end at the node. */
  Ends,
  /** The list of entries that take all that is left. */
  Rests,
  /** The node that follows the end of the segment. */
  Segment,
  /** The next child of the same parent in the same slot. */
  Sibling,
  /** A child's slot is the code of its first character, masked with this. */
  Mask,
  Slots,
}

/** A list holds pairs of a route and its form, in the order of the routes. */
export const enum List {
  /** In place of a form: each capture is one value as it stands, so the pattern need not be read. */
  Plain = -1,
  /** In place of a route: the list is over. It is later than every route, and still a small integer to V8. */
  End = 999_999_999,
}

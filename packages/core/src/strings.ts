// V8 keeps a concatenation as a tree of its parts, and a slice as a view of its whole parent.
// These two functions undo that where it would cost memory.

/** Joins the parts of a concatenated string in place, so that they can be collected young. */
export function flatten(text: string): string {
  // The result has to be used, or the optimizer removes the read that does the joining.
  return text.charCodeAt(0) < 0 ? "" : text;
}

/** V8 copies shorter slices anyway. */
const SHORTEST_VIEW = 13;

/** A copy of `text` that keeps no larger string alive. */
export function detach(text: string): string {
  return text.length < SHORTEST_VIEW ? text : ` ${text}`.slice(1);
}

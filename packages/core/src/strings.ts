// V8 keeps a concatenation as a tree of its parts, and a slice as a view of its whole parent.
// `flatten` and `detach` undo that where it would cost memory.

/** Joins the parts of a concatenated string in place, so that they can be collected young. */
export function flatten(text: string): string {
  // The result has to be used, or the optimizer removes the read that does the joining.
  return text.charCodeAt(0) < 0 ? "" : text;
}

/** V8 copies shorter slices anyway. */
const MIN_SLICE_LENGTH = 13;

/** A copy of `text` that keeps no larger string alive. */
export function detach(text: string): string {
  return text.length < MIN_SLICE_LENGTH ? text : ` ${text}`.slice(1);
}

/** Makes names distinct by adding `_2`, `_3`. Those that needed no change keep theirs. */
export function deduplicateNames(names: string[], isUntouched: (index: number) => boolean): void {
  const taken = new Set<string>();
  const later = [...names.keys()].filter((index) => {
    const name = names[index] as string;
    return !(isUntouched(index) && !taken.has(name) && taken.add(name));
  });
  const counts = new Map<string, number>();
  for (const index of later) {
    const wished = names[index] as string;
    let name = wished;
    let count = counts.get(wished) ?? 1;
    while (taken.has(name)) name = `${wished}_${++count}`;
    counts.set(wished, count);
    taken.add(name);
    names[index] = name;
  }
}

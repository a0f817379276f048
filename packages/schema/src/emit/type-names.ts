function pascalCase(name: string): string {
  // Letters of the basic plane only: older compile targets allow no others in an identifier.
  const words = name.replace(/[\u{10000}-\u{10ffff}]/gu, " ").match(/[\p{ID_Continue}]+/gu) ?? [];
  return words
    .flatMap((word) => word.split(/[_·・･]/))
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join("");
}

/** Gives each element a readable name of its own: `Link`, else `EntryLink`, else `EntryLink2`. */
export function typeNamer(
  reserved: readonly string[],
  suffix = "",
): (element: { name: string; parentKey: string | undefined }) => string {
  const taken = new Set(reserved);
  const counts = new Map<string, number>();
  return ({ name, parentKey = "" }) => {
    const legal = (wished: string): string =>
      (/^\p{ID_Start}/u.test(wished) ? wished : `Element${wished}`) + suffix;
    const short = legal(pascalCase(name));
    const long = legal(pascalCase(parentKey.replace(/^.*[:/|]/s, "")) + pascalCase(name));
    let chosen = taken.has(short) ? long : short;
    while (taken.has(chosen)) {
      counts.set(long, (counts.get(long) ?? 1) + 1);
      chosen = `${long}${counts.get(long)}`;
    }
    taken.add(chosen);
    return chosen;
  };
}

function pascalCase(name: string): string {
  // Letters of the basic plane only: older compile targets allow no others in an identifier.
  const words = name.replace(/[\u{10000}-\u{10ffff}]/gu, " ").match(/[\p{ID_Continue}]+/gu) ?? [];
  return words
    .flatMap((word) => word.split(/[_·・･]/))
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join("");
}

export type TypeNamer = (name: string, parent?: string) => string;

/** Gives each type a readable, unique name: `Link`, else `EntryLink`, else `EntryLink2`. */
export function typeNamer(reserved: readonly string[], suffix = ""): TypeNamer {
  const taken = new Set(reserved);
  const counts = new Map<string, number>();
  const identifier = (name: string): string =>
    (/^\p{ID_Start}/u.test(name) ? name : `Element${name}`) + suffix;
  return (name, parent = "") => {
    const short = identifier(pascalCase(name));
    const long = identifier(pascalCase(parent.replace(/^.*[:/|]/s, "")) + pascalCase(name));
    let chosen = taken.has(short) ? long : short;
    while (taken.has(chosen)) {
      counts.set(long, (counts.get(long) ?? 1) + 1);
      chosen = `${long}${counts.get(long)}`;
    }
    taken.add(chosen);
    return chosen;
  };
}

// Packs HTML's entities. In the order of their characters, which are then mostly implied, they compress a third better.

import { characterEntities } from "character-entities";

/** Each entry is `[step]names[+second]`. The step from the last first character is left out if it is 1. */
function pack() {
  const names = new Map();
  for (const [name, text] of Object.entries(characterEntities))
    names.set(text, [...(names.get(text) ?? []), name]);
  let last = 0;
  return [...names.keys()]
    .sort((a, b) => a.codePointAt(0) - b.codePointAt(0))
    .map((text) => {
      const [first, second] = [...text].map((character) => character.codePointAt(0));
      const step = first - last;
      last = first;
      return `${step === 1 ? "" : step}${names.get(text).join(" ")}${second ? `+${second}` : ""}`;
    })
    .join(",");
}

/** @type {(packed: string) => Record<string, string>} This goes into the build as it stands. */
function unpack(packed) {
  const table = {};
  let first = 0;
  for (const [, step, names, second] of packed.matchAll(/(\d*)([\w ]+)(\+\d+)?/g)) {
    first += Number(step || 1);
    for (const name of names.split(" "))
      table[name] = String.fromCodePoint(first) + (second ? String.fromCodePoint(second) : "");
  }
  return table;
}

/** @type {import("esbuild").Plugin} */
export const packedEntities = {
  name: "packed-entities",
  setup(plugin) {
    plugin.onLoad({ filter: /tokenize.html\.ts$/ }, () => ({
      contents: `${unpack} let table; export const htmlEntities = () => (table ??= unpack("${pack()}"));`,
      resolveDir: ".",
    }));
  },
};

// `--nest`, the inverse of `--to csv`: a column's name is a path in the record.

import { DEFAULT_SPELLING, Memo, quote, XmlError } from "@xmltwin/core";
import type { Cell } from "./row.ts";

interface NestStep {
  readonly key: string;
  /** The position among the siblings with this key, from 1. */
  readonly position: number;
}

/** The children by key, and then by position. */
class Branch {
  readonly children = new Map<string, Map<number, Branch>>();
  text: Cell | null | undefined = undefined;

  child({ key, position }: NestStep): Branch {
    const siblings = this.children.get(key) ?? new Map<number, Branch>();
    const branch = siblings.get(position) ?? new Branch();
    this.children.set(key, siblings.set(position, branch));
    return branch;
  }

  toValue(): unknown {
    if (this.children.size === 0) return this.text;
    const value = new Map<string, unknown>(this.text ? [[DEFAULT_SPELLING.cdataKey, this.text]] : []);
    for (const [key, siblings] of this.children) {
      const list = [...siblings].sort(([a], [b]) => a - b).map(([, branch]) => branch.toValue());
      value.set(key, list.length === 1 ? list[0] : list);
    }
    return value;
  }
}

export type Nester = (record: ReadonlyMap<string, Cell | null>) => unknown;

/** Gives the function that nests the records of a table with these columns. */
export function createNester(names: readonly string[]): Nester {
  const elements = new Set(
    names.flatMap((name) => name.split("/").map((_, index, all) => all.slice(0, index + 1).join("/"))),
  );
  const paths = new Memo((name): NestStep[] => {
    const unmarked = name.replace(/(^|\/)_([^/]+)$/, "$1$2");
    // An attribute that clashes with a child is written as `_name`.
    const isAttribute = unmarked !== name && elements.has(unmarked);
    const path = isAttribute ? name.replace(/_([^/]+)$/, `${DEFAULT_SPELLING.attrPrefix}$1`) : name;
    return (/^\/|\/\/|\/$/.test(path) ? [path] : path.split("/")).map((step) => {
      const [, key = step, position = 1] = /^(.+)\[(\d+)\]$/.exec(step) ?? [];
      return { key: key.trim(), position: Number(position) };
    });
  });
  return (record) => {
    const root = new Branch();
    for (const [name, cell] of record) {
      const path = paths.get(name);
      // An empty cell in a nested or repeated column means that this record lacks the element.
      if ((cell ?? "") === "" && (path.length > 1 || path[0]?.position !== 1)) continue;
      const leaf = path.reduce((branch, step) => branch.child(step), root);
      if (leaf.text) {
        const reason = `with --nest, the column ${quote(name)} names the same place as an earlier one`;
        throw new XmlError("bad-input", reason);
      }
      leaf.text = cell;
    }
    return root.toValue() ?? new Map();
  };
}

import { deduplicateNames, isPlainObject, type Keys, writeDefault, XmlError } from "@xmltwin/core";
import type { Item } from "@xmltwin/parse";

/** Excel's limit. */
const MAX_COLUMNS = 16_384;
const TOO_MANY_COLUMNS = `the records have more than ${MAX_COLUMNS} columns, the limit of a spreadsheet; choose some with --column`;

/** A node in the tree of all paths that the records have. */
class ColumnPath {
  /** By key, and then by position among the siblings with that key. */
  readonly children = new Map<string, ColumnPath[]>();
  /** The column's index, or -1 until some record has text at this path. */
  index = -1;

  constructor(
    readonly name: string,
    readonly isAttribute: boolean,
    readonly parent?: ColumnPath,
  ) {}
}

/** Flattens records into rows. The columns are all that any record has, in the order in which they first appear. */
export class Columns {
  private readonly root = new ColumnPath("", false);
  private readonly columns: ColumnPath[] = [];

  constructor(private readonly keys: Keys) {}

  get names(): string[] {
    const nameOf = ({ name, isAttribute, parent }: ColumnPath): string => {
      const own = isAttribute && parent?.children.has(name) ? `_${name}` : name;
      return parent?.parent ? `${nameOf(parent)}/${own}` : own;
    };
    const names = this.columns.map(nameOf);
    deduplicateNames(names, () => true);
    return names;
  }

  /** A row is as wide as the table is so far. */
  rowOf({ path, value }: Item): string[] {
    const row: string[] = new Array(this.columns.length).fill("");
    const textKey = this.keys.text;
    // The column for a record's own text is named after the record's element.
    const own = (): ColumnPath => this.childOf(this.root, path.at(-1)?.[0] ?? "", 0, textKey);
    if (!isPlainObject(value)) this.put(row, own(), value);
    else
      for (const key in value) {
        if (key === textKey) this.put(row, own(), value[key]);
        else this.putKey(row, this.root, key, value[key]);
      }
    return row;
  }

  private putKey(row: string[], parent: ColumnPath, key: string, value: unknown): void {
    if (!Array.isArray(value)) this.put(row, this.childOf(parent, key, 0), value);
    else
      for (let position = 0; position < value.length; position++)
        this.put(row, this.childOf(parent, key, position), value[position]);
  }

  private put(row: string[], path: ColumnPath, value: unknown): void {
    if (isPlainObject(value)) {
      const { text, xml } = this.keys;
      for (const key in value) {
        if (key === text || key === xml) this.put(row, path, value[key]);
        else this.putKey(row, path, key, value[key]);
      }
      return;
    }
    if (path.index < 0) path.index = this.columns.push(path) - 1;
    if (path.index >= MAX_COLUMNS) throw new XmlError("limit", TOO_MANY_COLUMNS);
    row[path.index] = typeof value === "string" ? value : (writeDefault(value) ?? String(value ?? ""));
  }

  private childOf(parent: ColumnPath, key: string, position: number, prefix = ""): ColumnPath {
    const id = prefix + key;
    let siblings = parent.children.get(id);
    if (siblings === undefined) {
      siblings = [];
      parent.children.set(id, siblings);
    }
    if (siblings[position] === undefined) {
      const { kind, name } = this.keys.meaningOf(key);
      const step = position > 0 ? `${name}[${position + 1}]` : name;
      siblings[position] = new ColumnPath(step, kind === "attribute", parent);
    }
    return siblings[position];
  }
}

import type { Declaration } from "@xmltwin/core";
import type { TextScanner } from "@xmltwin/scan";

/** Up to this many attributes, a search beats a set. */
const FEW_ATTRIBUTES = 16;

/** One start tag's attributes. The list is reused for the next tag: read it, do not keep it. */
export class AttributeList {
  readonly names: string[] = [];
  readonly values: string[] = [];
  length = 0;
  /** How many of the last ones are defaults of the DTD. */
  defaults = 0;
  private index: Set<string> | undefined = undefined;

  clear(): void {
    this.length = this.defaults = 0;
    this.index = undefined;
  }

  push(name: string, value: string): void {
    this.names[this.length] = name;
    this.values[this.length++] = value;
  }

  private indexOf(name: string): number {
    for (let index = 0; index < this.length; index++) if (this.names[index] === name) return index;
    return -1;
  }

  /** In constant time, however many there are. */
  has(name: string): boolean {
    if (this.length <= FEW_ATTRIBUTES) return this.indexOf(name) >= 0;
    this.index ??= new Set();
    for (let at = this.index.size; at < this.length; at++) this.index.add(this.names[at] as string);
    return this.index.has(name);
  }

  get(name: string): string | undefined {
    const index = this.indexOf(name);
    return index < 0 ? undefined : this.values[index];
  }

  *[Symbol.iterator](): Iterator<[name: string, value: string]> {
    for (let index = 0; index < this.length; index++) {
      yield [this.names[index] as string, this.values[index] as string];
    }
  }
}

/** What the DTD does to attributes, for a handler that takes whole elements. */
export interface DtdRules {
  readonly attributes: AttributeList;
  /** How many characters entities and defaults have added. */
  expansion: number;
  changesAttributesOf(element: string): boolean;
  /** Changes `attributes`, for a start tag with this span. */
  applyDtd(element: string, start: number, end: number): void;
}

/** Takes the events of a well-formed document, with entities expanded and defaults applied. */
export interface Handler {
  open(name: string, attributes: AttributeList): void;
  close(): void;
  /** One run of text may come in several calls. */
  text(text: string): void;
  /** Whether blank text would matter here. If not, it may be left out. */
  wantsBlank(): boolean;
  cdata(text: string): void;
  /** May take a whole element from the scanner's tape at once, in place of its events. `offset` is that of the scanner's window. */
  takeElement?(scanner: TextScanner, entry: number, dtd: DtdRules, offset: number): boolean;
  comment?(text: string): void;
  instruction?(target: string, data: string): void;
  doctype?(text: string): void;
  declaration?(declaration: Declaration): void;
}

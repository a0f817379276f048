import {
  findCycle,
  isAsyncIterable,
  isCycleCheckDepth,
  type Limits,
  type MarkupPlan,
  NumberLiteral,
  pathStep,
  replaceIllegal,
  writeDouble,
  XmlError,
} from "@xmltwin/core";
import { isList, isMap, isOrdinary, mapEntries, simplify, Writer } from "@xmltwin/unparse";

export type Scalar = string | number | boolean | bigint | NumberLiteral | null;

/** Keys with their values. A Map keeps integer-like keys in their order, which an object cannot. */
export type Dictionary = Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>;

/** The three kinds of value that the styles tell apart. */
export type Value = Scalar | readonly unknown[] | Dictionary;

export function isScalar(value: unknown): value is Scalar {
  if (typeof value === "object") return value === null || value instanceof NumberLiteral;
  return value !== undefined && typeof value !== "function" && typeof value !== "symbol";
}

export function isArray(value: Value | undefined): value is readonly unknown[] {
  return Array.isArray(value);
}

export function keysOf(dictionary: Dictionary): string[] {
  return dictionary instanceof Map ? [...dictionary.keys()] : Object.keys(dictionary);
}

/** The key must be an own key, or one that no prototype has. */
export function valueAt(dictionary: Dictionary, key: string): unknown {
  return dictionary instanceof Map ? dictionary.get(key) : (dictionary as Record<string, unknown>)[key];
}

export function isInteger(number: number | bigint | NumberLiteral): boolean {
  if (typeof number === "number") return Number.isInteger(number) && Math.abs(number) < 1e21;
  return typeof number === "bigint" || /^[-+]?\d+$/.test(number.text);
}

type WriteEntry = (entry: unknown, index: number) => void;
type InvalidCharacters = "error" | "remove" | "replace";

/** Applies the option `invalidCharacters`. Under "error" the text stays, and the writer refuses it. */
export function cleanText(text: string, mode: InvalidCharacters = "error"): string {
  return mode === "error" ? text : replaceIllegal(text, mode === "remove" ? () => "" : () => "\ufffd");
}

const DEFAULT_LAYOUT = {
  fullDocument: false,
  shortEmptyElements: false,
  pretty: false,
  indent: "\t",
  newl: "\n",
};

interface CommonSettings {
  readonly encoding: string | undefined;
  readonly limits: Limits | undefined;
  readonly signal?: AbortSignal | undefined;
  readonly invalidCharacters?: InvalidCharacters;
}

/**
 * What the four styles share: the writer, the path to the current value, and the normalizing of values.
 * A `source` is the caller's value before `normalize`, which may copy it. Cycles are found by its identity.
 */
export abstract class Style {
  readonly writer: Writer;
  private readonly invalidCharacters: InvalidCharacters | undefined;
  /** The containers that are being written, and the key or index reached in each. */
  private readonly containers: unknown[] = [];
  private readonly steps: (string | number | undefined)[] = [];
  private depth = -1;

  constructor(settings: CommonSettings, layout: Partial<Writer["options"]>) {
    const { encoding, limits, signal } = settings;
    const options = { ...DEFAULT_LAYOUT, ...layout, encoding, limits, signal };
    this.writer = new Writer(options, () => this.pathAt(this.depth + 1));
    this.invalidCharacters = settings.invalidCharacters;
  }

  write(data: unknown): void {
    const value = this.normalize(data) ?? null;
    if (isArray(value)) {
      this.begin(data);
      for (const [index, record] of value.entries()) this.add(record, index);
      this.end(value.length);
    } else this.writeDocument(value, data);
  }

  /** `begin`, `add` for each record, and `end` write what `write` does for an array. */
  begin(records: unknown): void {
    this.beginRecords();
    this.enter(records);
  }

  add(record: unknown, index: number): void {
    this.at(index);
    this.writeRecord(record, index);
  }

  end(count: number): void {
    this.leave();
    this.endRecords(count);
  }

  /** How the style writes records, if that is simple enough for the kernel. */
  plan(): MarkupPlan | undefined {
    return undefined;
  }

  protected abstract writeDocument(value: Scalar | Dictionary, source: unknown): void;
  protected abstract beginRecords(): void;
  protected abstract writeRecord(record: unknown, index: number): void;
  protected abstract endRecords(count: number): void;

  /** As in JSON, a function or a symbol counts as `undefined`. */
  protected normalize(source: unknown): Value | undefined {
    if (typeof source !== "object")
      return typeof source === "function" || typeof source === "symbol" ? undefined : (source as Value);
    if (source === null || Array.isArray(source) || isOrdinary(source)) return source;
    const { fail } = this.writer;
    const simple = simplify(source, fail);
    if (typeof simple !== "object") return this.normalize(simple);
    if (isAsyncIterable(simple))
      fail("bad-value", "only the records given to `dataToXmlStream` can be an async iterable");
    if (isList(simple)) return [...(simple as Iterable<unknown>)];
    if (!isMap(simple)) return simple as Value;
    if (simple instanceof Map && [...simple.keys()].every((key) => typeof key === "string"))
      return simple as Dictionary;
    const map = new Map(mapEntries(simple, fail));
    return map.size === simple.size ? map : fail("bad-value", "two keys of this Map are the same as text");
  }

  /** NaN and the infinities are spelled as in XML Schema. */
  protected textOf(scalar: Scalar): string {
    if (typeof scalar === "string") return this.clean(scalar);
    if (typeof scalar === "object") return scalar === null ? "" : scalar.text;
    return writeDouble(scalar) ?? String(scalar);
  }

  protected clean(text: string): string {
    return cleanText(text, this.invalidCharacters);
  }

  protected eachEntry(list: readonly unknown[], source: unknown, write: WriteEntry): void {
    this.enter(source);
    for (let index = 0; index < list.length; index++) {
      this.at(index);
      write(list[index], index);
    }
    this.leave();
  }

  protected enter(container: unknown): void {
    const depth = ++this.depth;
    this.containers[depth] = container;
    this.steps[depth] = undefined;
    if (!isCycleCheckDepth(depth)) return;
    const repeated = findCycle(this.containers.slice(0, depth + 1));
    if (repeated >= 0)
      throw new XmlError("cycle", "the value contains itself", { path: this.pathAt(repeated) });
  }

  protected at(step: string | number): void {
    this.steps[this.depth] = step;
  }

  protected leave(): void {
    this.depth--;
  }

  private pathAt(levels: number): string {
    const steps = this.steps.slice(0, levels).filter((step) => step !== undefined);
    const path = steps.map((step) => (typeof step === "number" ? `[${step + 1}]` : pathStep(step)));
    return path.join("").replace(/^(?!\/)/, "/");
  }
}

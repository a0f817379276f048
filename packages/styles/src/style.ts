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
import {
  isList,
  isMap,
  isOrdinary,
  mapEntries,
  simplify,
  Writer,
  type WriterOptions,
} from "@xmltwin/unparse";

export type Scalar = string | number | boolean | bigint | NumberLiteral | null;

/** Keys with their values. A Map keeps integer-like keys in their order, which an object cannot. */
export type Dictionary = Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>;

/** Any value, reduced to the kinds that the styles tell apart. `undefined` is left out. */
export type Datum = Scalar | readonly unknown[] | Dictionary | undefined;

export function isScalar(value: unknown): value is Scalar {
  if (typeof value === "object") return value === null || value instanceof NumberLiteral;
  return value !== undefined && typeof value !== "function" && typeof value !== "symbol";
}

export function isArray(datum: Datum): datum is readonly unknown[] {
  return Array.isArray(datum);
}

export function keysOf(dictionary: Dictionary): string[] {
  return dictionary instanceof Map ? [...dictionary.keys()] : Object.keys(dictionary);
}

/** For a key that the dictionary is known to have, or that no prototype has. */
export function valueAt(dictionary: Dictionary, key: string): unknown {
  return dictionary instanceof Map ? dictionary.get(key) : (dictionary as Record<string, unknown>)[key];
}

export function isInteger(number: number | bigint | NumberLiteral): boolean {
  if (typeof number === "number") return Number.isInteger(number) && Math.abs(number) < 1e21;
  return typeof number === "bigint" || /^[-+]?\d+$/.test(number.text);
}

interface CommonSettings {
  readonly encoding: string | undefined;
  readonly limits: Limits | undefined;
  readonly signal?: AbortSignal | undefined;
  readonly invalidCharacters?: "error" | "remove" | "replace";
}

/** What the four styles share: the writer, the path to the current value, and what values mean. */
export abstract class Style {
  readonly writer: Writer;
  private readonly replacement: string | undefined;
  /** The containers that are being written, and the key or index reached in each. */
  private readonly containers: unknown[] = [];
  private readonly steps: (string | number | undefined)[] = [];
  private depth = -1;

  constructor(
    { encoding, limits, signal, invalidCharacters }: CommonSettings,
    layout: Partial<WriterOptions>,
  ) {
    const defaults = {
      fullDocument: false,
      shortEmptyElements: false,
      pretty: false,
      indent: "\t",
      newl: "\n",
    };
    this.writer = new Writer({ ...defaults, ...layout, encoding, limits, signal }, () =>
      this.describe(this.depth + 1),
    );
    this.replacement =
      invalidCharacters === "remove" ? "" : invalidCharacters === "replace" ? "\ufffd" : undefined;
  }

  write(data: unknown): void {
    const datum = this.reduce(data) ?? null;
    if (!isArray(datum)) {
      this.writeDocument(datum, data);
      return;
    }
    this.begin(data);
    for (const [index, record] of datum.entries()) this.add(record, index);
    this.end(datum.length);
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

  /** How it writes records, if that is simple enough for the kernel. */
  plan(): MarkupPlan | undefined {
    return undefined;
  }

  protected abstract writeDocument(datum: Scalar | Dictionary, given: unknown): void;
  protected abstract beginRecords(): void;
  protected abstract writeRecord(record: unknown, index: number): void;
  protected abstract endRecords(count: number): void;

  /** As in JSON, a function or a symbol counts as `undefined`. */
  protected reduce(given: unknown): Datum {
    if (typeof given !== "object")
      return typeof given === "function" || typeof given === "symbol" ? undefined : (given as Datum);
    if (given === null || Array.isArray(given) || isOrdinary(given)) return given;
    const { fail } = this.writer;
    const value = simplify(given, fail);
    if (typeof value !== "object") return this.reduce(value);
    if (isAsyncIterable(value))
      fail("bad-value", "only the records given to `dataToXmlStream` can be an async iterable");
    if (isList(value)) return [...(value as Iterable<unknown>)];
    if (!isMap(value)) return value as Datum;
    if (value instanceof Map && [...value.keys()].every((key) => typeof key === "string"))
      return value as Dictionary;
    const map = new Map(mapEntries(value, fail));
    return map.size === value.size ? map : fail("bad-value", "two keys of this Map are the same as text");
  }

  /** NaN and the infinities are spelled as in XML Schema. */
  protected textOf(scalar: Scalar): string {
    if (typeof scalar === "string") return this.clean(scalar);
    if (typeof scalar === "object") return scalar === null ? "" : scalar.text;
    return writeDouble(scalar) ?? String(scalar);
  }

  protected clean(text: string): string {
    const { replacement } = this;
    return replacement === undefined ? text : replaceIllegal(text, () => replacement);
  }

  protected enter(container: unknown): void {
    const depth = ++this.depth;
    this.containers[depth] = container;
    this.steps[depth] = undefined;
    if (!isCycleCheckDepth(depth)) return;
    const repeated = findCycle(this.containers.slice(0, depth + 1));
    if (repeated >= 0)
      throw new XmlError("cycle", "the value contains itself", { path: this.describe(repeated) });
  }

  protected at(step: string | number): void {
    this.steps[this.depth] = step;
  }

  protected leave(): void {
    this.depth--;
  }

  private describe(levels: number): string {
    const steps = this.steps.slice(0, levels);
    const path = steps.map((step) =>
      typeof step === "number" ? `[${step + 1}]` : step === undefined ? "" : pathStep(step),
    );
    return path.join("").replace(/^(?!\/)/, "/");
  }
}

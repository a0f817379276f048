// One instance of the compiled kernel, with its memory.

import type { Extent } from "@xmltwin/core";
import { ENTRY, fastPaths, MAX_NAMES, STOP, TAPE } from "@xmltwin/scan";
import { BYTES, CONTEXT, FLAGS, KEY, LENGTH, RULE_COUNT, RULE_SIZE, STAMP_SIZE } from "./rule.ts";

/** What `assembly/index.ts` exports. */
interface Exports
  extends Record<
    "RULES" | "RULES_LENGTH" | "WORDS" | "out" | "count" | "breaks" | "characters" | "pairs",
    { value: number }
  > {
  readonly memory: WebAssembly.Memory;
  areNamesFull(): number;
  forgetNames(): void;
  setWordCount(count: number): void;
  word(index: number): number;
  setOut(at: number): void;
  measure(start: number, end: number): void;
  configureJson(keyStart: number, keyEnd: number, withName: boolean, maxAttributes: number): void;
  configureCsv(delimiter: number, width: number, hasNulls: boolean): void;
  configureXml(
    style: number,
    isCsv: boolean,
    isShort: boolean,
    omitsNulls: boolean,
    maxAttributes: number,
    margin: number,
    lineEnd: number,
    indent: number,
  ): void;
  xmlToJson(
    from: number,
    end: number,
    context: number,
    maxDepth: number,
    preserves: boolean,
    streams: boolean,
    levels: number,
  ): number;
  recordsToXml(
    source: number,
    from: number,
    end: number,
    depth: number,
    maxDepth: number,
    isNamed: boolean,
  ): number;
}

/** What the options make of a name. */
export interface Answer {
  /** What stands for it in the output. */
  readonly text: string;
  /** The same for names that must not meet in one object, or that share a list. */
  readonly key: string;
  readonly flags: number;
  /** The keys that matter for the names inside it. */
  readonly path: readonly string[];
}

export interface Host {
  admits(name: string): boolean;
  /** `undefined` declines the name. The name is `undefined` for the entries of a list. */
  answer(path: readonly string[], name: string | undefined, isAttribute: boolean): Answer | undefined;
  beginSiblings?(key: string, at: number, count: number): void;
}

/** What one call of the kernel did. */
export interface Run {
  /** The index in the input up to which it took records. */
  readonly end: number;
  readonly status: number;
  readonly count: number;
  /** A view of the kernel's memory, which is good until the next run. */
  readonly output: Uint8Array;
}

const PAGE = 1 << 16;
/** The scanners read a little past the zero that ends the input. */
const PADDING = 256;
const MAX_ANSWER_LENGTH = 1000;
/** Enough bytes for the characters of an excerpt. */
const TAIL_LENGTH = 320;

let compiled: WebAssembly.Module | undefined | null = null;

/** False if the kernel is off or was not supplied, or if this engine cannot compile it. */
export function canRunWasm(): boolean {
  try {
    if (compiled === null && fastPaths.load) compiled = new WebAssembly.Module(fastPaths.load());
  } catch {
    compiled = undefined;
  }
  return fastPaths.isOn && Boolean(compiled);
}

export class KernelInstance {
  readonly exports: Exports;
  /** The addresses of the input and the output, and how much input fits. */
  readonly inputStart: number;
  readonly outputStart: number;
  length = 0;
  /** By number. */
  names: (string | undefined)[] = [undefined];
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  private readonly encoder = new TextEncoder();
  private readonly keys = new Map<string, number>();
  private readonly keysByRule = new Map<number, string>();
  private readonly contexts = new Map<string, number>();
  private paths: (readonly string[])[] = [];
  /** The free part of the bytes that rules point to, and the part that outlives them. */
  private free: number;
  private lasting: number;
  private isFull = false;

  constructor(
    private readonly host: Host,
    readonly capacity: number,
  ) {
    const admitName = (name: number, start: number, end: number): boolean => {
      this.names[name] = this.decoder.decode(this.bytes.subarray(start, end));
      return host.admits(this.names[name]);
    };
    const imports = {
      memory: { admitName },
      rules: {
        describe: (rule: number, context: number, name: number, isAttribute: number) =>
          this.describe(rule, context, name, isAttribute !== 0),
      },
      "json-emitter": {
        beginSiblings: (rule: number, at: number, count: number) =>
          host.beginSiblings?.(this.keysByRule.get(rule) as string, at - this.outputStart, count),
      },
    };
    this.exports = new WebAssembly.Instance(compiled as WebAssembly.Module, imports)
      .exports as unknown as Exports;
    const { memory, WORDS, RULES, setWordCount } = this.exports;
    // A word for each byte of input holds all but the densest records. Pages that are never touched cost nothing.
    const wordCount = TAPE + MAX_NAMES * ENTRY + capacity;
    this.inputStart = WORDS.value + 4 * wordCount;
    this.outputStart = this.inputStart + capacity + PADDING;
    memory.grow(Math.ceil(this.outputStart / PAGE) + 8);
    setWordCount(wordCount);
    this.free = this.lasting = RULES.value + RULE_COUNT * (RULE_SIZE + STAMP_SIZE);
    this.contextFor([]);
  }

  get bytes(): Uint8Array {
    return new Uint8Array(this.exports.memory.buffer);
  }

  /** The loaded input, until the next run. */
  get input(): Uint8Array {
    return this.bytes.subarray(this.inputStart, this.inputStart + this.length);
  }

  /** Drops the input before an index, and adds more after the rest. */
  load(from: number, more: Uint8Array): void {
    const { bytes, inputStart } = this;
    bytes.copyWithin(inputStart, inputStart + from, inputStart + this.length);
    bytes.set(more, inputStart + this.length - from);
    this.length += more.length - from;
    bytes.fill(0, inputStart + this.length, inputStart + this.length + PADDING);
  }

  /** Stores text for good, before the first run. Returns its span. */
  store(text: string): [start: number, end: number] {
    const span = this.place(text);
    this.lasting = this.free;
    return span;
  }

  contextFor(path: readonly string[]): number {
    const id = JSON.stringify(path);
    if (!this.contexts.has(id)) this.contexts.set(id, this.paths.push(path) - 1);
    return this.contexts.get(id) as number;
  }

  /** `call` gets the addresses of the input's two ends. */
  run(from: number, call: (start: number, end: number) => number): Run {
    const { exports, inputStart, outputStart } = this;
    if (exports.areNamesFull()) exports.forgetNames();
    if (this.isFull) this.forgetRules();
    exports.setOut(outputStart);
    const status = call(inputStart + from, inputStart + this.length);
    const end = exports.word(STOP) - inputStart;
    this.isFull ||= exports.areNamesFull() !== 0;
    fastPaths.taken += end - from;
    return {
      end,
      status,
      count: exports.count.value,
      output: this.bytes.subarray(outputStart, exports.out.value),
    };
  }

  /** Call when the host's answers may have changed. */
  forgetRules(): void {
    const start = this.exports.RULES.value;
    this.bytes.fill(0, start, start + RULE_COUNT * RULE_SIZE);
    for (const known of [this.keys, this.keysByRule, this.contexts]) known.clear();
    this.paths = [];
    this.free = this.lasting;
    this.isFull = false;
    this.contextFor([]);
  }

  /** How a span of the input moves the place in its text. */
  extentOf(start: number, end: number): Extent {
    const { exports, inputStart, input } = this;
    let cut = Math.max(start, end - TAIL_LENGTH);
    while (
      cut > start &&
      (((input[cut] as number) & 0xc0) === 0x80 || (input[cut] === 0x0a && input[cut - 1] === 0x0d))
    )
      cut--;
    exports.measure(inputStart + start, inputStart + cut);
    const [breaks, length] = [exports.breaks.value, exports.characters.value + exports.pairs.value];
    let lineStart = breaks > 0 ? cut : start;
    while (lineStart > start && input[lineStart - 1] !== 0x0a && input[lineStart - 1] !== 0x0d) lineStart--;
    if (breaks > 0) exports.measure(inputStart + lineStart, inputStart + cut);
    return {
      breaks,
      length,
      columns: exports.characters.value,
      tail: this.decoder.decode(input.subarray(cut, end)),
    };
  }

  private place(text: string): [start: number, end: number] {
    const start = this.free;
    this.free += this.encoder.encodeInto(text, this.bytes.subarray(start, this.exports.WORDS.value)).written;
    return [start, this.free];
  }

  private describe(rule: number, context: number, name: number, isAttribute: boolean): boolean {
    const { keys, keysByRule, exports } = this;
    // A table that is half empty is quick to search.
    this.isFull ||=
      Math.max(keysByRule.size, this.paths.length) >= RULE_COUNT / 2 ||
      this.free + 4 * MAX_ANSWER_LENGTH > exports.WORDS.value;
    const answer = this.isFull
      ? undefined
      : this.host.answer(this.paths[context] as string[], this.names[name], isAttribute);
    if (answer === undefined || 3 * answer.text.length > MAX_ANSWER_LENGTH) return false;
    if (!keys.has(answer.key)) keys.set(answer.key, keys.size);
    keysByRule.set(rule, answer.key);
    const [start, end] = this.place(answer.text);
    const view = new DataView(exports.memory.buffer, rule);
    const fields = [
      [FLAGS, answer.flags],
      [CONTEXT, this.contextFor(answer.path)],
      [KEY, keys.get(answer.key)],
      [BYTES, start],
      [LENGTH, end - start],
    ];
    for (const [field, value] of fields) view.setInt32(field as number, value as number, true);
    return true;
  }
}

// One instance of the compiled kernel: its memory, and the table of rules that the host fills as it is asked.

import type { Extent } from "@xmltwin/core";
import { DECLINED, ENTRY, FAULT, fastPaths, MAX_NAMES, STOP, TAPE } from "@xmltwin/scan";
import * as Abi from "./abi.ts";
import { describeDecline } from "./reasons.ts";

/** What `assembly/index.ts` exports. */
interface Exports
  extends Record<"out" | "count" | "reason" | "breaks" | "characters" | "pairs", { value: number }> {
  readonly memory: WebAssembly.Memory;
  areNamesFull(): number;
  forgetNames(): void;
  setWordCount(count: number): void;
  word(index: number): number;
  beginRun(output: number): void;
  measure(start: number, end: number): void;
  configureJson(keyStart: number, keyEnd: number, withName: boolean, maxAttributes: number): void;
  configureCsv(delimiter: number, width: number, hasNulls: boolean): void;
  configureXml(
    style: number,
    isCsv: boolean,
    isShort: boolean,
    omitsNulls: boolean,
    maxAttributes: number,
  ): void;
  configureMargin(margin: number, lineEnd: number, indent: number): void;
  xmlToJson(
    from: number,
    end: number,
    context: number,
    flags: number,
    maxDepth: number,
    preserves: boolean,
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

/** A rule, in the kernel's terms. */
export interface Answer<Context> {
  /** The text that is written for the name, such as a JSON key with its colon. */
  readonly text: string;
  /** Names with an equal key share a list, or must not meet in one object. */
  readonly key: string;
  readonly flags: number;
  /** The context for looking up the children's rules. */
  readonly context: Context;
}

export interface Host<Context> {
  isLegalName(name: string): boolean;
  /** The rule for a name, or a sentence that says why the name is declined. A list's entries have no name. */
  answer(context: Context, name: string | undefined, subject: number): Answer<Context> | string;
  /** Called where a run of siblings with one rule begins in the output. `count` elements came before them. */
  beginSiblings?(answer: Answer<Context>, at: number, count: number): void;
}

/** What one call of the kernel did. */
export interface Run {
  /** The index in the input up to which it took records. */
  readonly end: number;
  readonly status: number;
  /** Why it stopped, if its status is `DECLINED`. */
  readonly reason: string;
  /** Whether it stopped at text or an end tag, and not at a record that it cannot take. */
  readonly foundNoRecord: boolean;
  readonly count: number;
  /** A view of the kernel's memory, which is valid until the next run. */
  readonly output: Uint8Array;
}

/** Enough bytes for the characters of an excerpt. */
export const EXCERPT_BYTES = 320;

export function isContinuationByte(byte: number | undefined): boolean {
  return ((byte ?? 0) & 0xc0) === 0x80;
}

/** Only the debug build calls this. */
function failAssertion(_message: number, _file: number, line: number, column: number): never {
  throw new Error(`an assertion of the kernel failed at ${line}:${column}`);
}

export class KernelInstance<Context> {
  readonly exports: Exports;
  /** How many bytes of input are loaded. */
  length = 0;
  /** The spelling of each name, by its number. */
  names: (string | undefined)[] = [undefined];
  private readonly inputStart: number;
  private readonly outputStart: number;
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  private readonly encoder = new TextEncoder();
  private readonly keyIds = new Map<string, number>();
  private readonly contextIds = new Map<Context, number>();
  private readonly contexts: Context[] = [];
  /** The host's answers, by the address of their rule. */
  private readonly answers = new Map<number, Answer<Context>>();
  /** The start of the free part of `TEXTS`, and the end of the part that stays when the rules are forgotten. */
  private free = Abi.TEXTS;
  private permanentEnd = Abi.TEXTS;
  private isFull = false;
  private refusal = "";

  constructor(
    module: WebAssembly.Module,
    private readonly host: Host<Context>,
    readonly capacity = Abi.INPUT_CAPACITY,
  ) {
    const admitName = (name: number, start: number, end: number): boolean => {
      this.names[name] = this.decoder.decode(this.bytes.subarray(start, end));
      return host.isLegalName(this.names[name]);
    };
    const beginSiblings = (rule: number, at: number, count: number): void =>
      host.beginSiblings?.(this.answers.get(rule) as Answer<Context>, at - this.outputStart, count);
    const imports = {
      host: { admitName, beginSiblings, fillRule: this.fillRule.bind(this) },
      env: { abort: failAssertion },
    };
    this.exports = new WebAssembly.Instance(module, imports).exports as unknown as Exports;
    // A word for each byte of input holds all but the densest records. Pages that are never touched cost nothing.
    const wordCount = TAPE + MAX_NAMES * ENTRY + capacity;
    this.inputStart = Abi.WORDS + 4 * wordCount;
    this.outputStart = this.inputStart + capacity + Abi.PADDING;
    this.exports.memory.grow(Math.ceil(this.outputStart / Abi.PAGE_SIZE) + 8);
    this.exports.setWordCount(wordCount);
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
    bytes.fill(0, inputStart + this.length, inputStart + this.length + Abi.PADDING);
  }

  /** Stores text permanently, before the first run. Returns its span. */
  store(text: string): [start: number, end: number] {
    const span = this.place(text);
    this.permanentEnd = this.free;
    return span;
  }

  /** `call` gets the addresses of the input's two ends, and the id of the context that the records stand in. */
  run(from: number, context: Context, call: (start: number, end: number, context: number) => number): Run {
    const { exports, inputStart, outputStart } = this;
    if (exports.areNamesFull()) exports.forgetNames();
    if (this.isFull || this.contexts.length >= Abi.RULE_COUNT / 2) this.forgetRules();
    exports.beginRun(outputStart);
    const status = call(inputStart + from, inputStart + this.length, this.idOf(context));
    const end = exports.word(STOP) - inputStart;
    this.isFull ||= exports.areNamesFull() !== 0;
    fastPaths.taken += end - from;
    const { bytes } = this;
    const code = exports.reason.value;
    const reason =
      status !== DECLINED
        ? ""
        : code === Abi.BY_HOST
          ? this.refusal
          : describeDecline(code, bytes[exports.word(FAULT)]);
    return {
      end,
      status,
      reason,
      foundNoRecord: status === DECLINED && code === Abi.NO_RECORD,
      count: exports.count.value,
      output: bytes.subarray(outputStart, exports.out.value),
    };
  }

  /** Call when the host's answers may have changed. */
  forgetRules(): void {
    this.bytes.fill(0, Abi.RULES, Abi.STAMPS);
    for (const known of [this.keyIds, this.answers, this.contextIds]) known.clear();
    this.contexts.length = 0;
    this.free = this.permanentEnd;
    this.isFull = false;
  }

  /** How a span of the input moves the line and the column. Its tail is given as text, for excerpts. */
  extentOf(start: number, end: number): Extent {
    const { exports, inputStart, input } = this;
    let cut = Math.max(start, end - EXCERPT_BYTES);
    while (
      cut > start &&
      (isContinuationByte(input[cut]) || (input[cut] === 0x0a && input[cut - 1] === 0x0d))
    )
      cut--;
    exports.measure(inputStart + start, inputStart + cut);
    const breaks = exports.breaks.value;
    const length = exports.characters.value + exports.pairs.value;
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

  private get bytes(): Uint8Array {
    return new Uint8Array(this.exports.memory.buffer);
  }

  private idOf(context: Context): number {
    if (!this.contextIds.has(context)) this.contextIds.set(context, this.contexts.push(context) - 1);
    return this.contextIds.get(context) as number;
  }

  private place(text: string): [start: number, end: number] {
    const start = this.free;
    this.free += this.encoder.encodeInto(text, this.bytes.subarray(start, Abi.WORDS)).written;
    return [start, this.free];
  }

  /** Writes the host's answer into the table, at the address `rule`. False declines the name. */
  private fillRule(rule: number, context: number, name: number, subject: number): boolean {
    const { keyIds, answers } = this;
    // A table that is half empty is quick to search.
    this.isFull ||= answers.size >= Abi.RULE_COUNT / 2 || this.free + 4 * Abi.MAX_KEY_BYTES > Abi.WORDS;
    const answer = this.isFull
      ? "the table of rules is full"
      : this.host.answer(this.contexts[context] as Context, this.names[name], subject);
    if (typeof answer === "string" || 3 * answer.text.length > Abi.MAX_KEY_BYTES) {
      this.refusal = typeof answer === "string" ? answer : "a key is too long";
      return false;
    }
    if (!keyIds.has(answer.key)) keyIds.set(answer.key, keyIds.size);
    answers.set(rule, answer);
    const [start, end] = this.place(answer.text);
    const view = new DataView(this.exports.memory.buffer, rule);
    view.setInt32(Abi.FLAGS, answer.flags, true);
    view.setInt32(Abi.CONTEXT, this.idOf(answer.context), true);
    view.setInt32(Abi.KEY, keyIds.get(answer.key) as number, true);
    view.setInt32(Abi.TEXT_START, start, true);
    view.setInt32(Abi.TEXT_END, end, true);
    return true;
  }
}

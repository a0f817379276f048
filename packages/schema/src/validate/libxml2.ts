// libxml2, loaded on first use. Its wrapper works out a path for each error, which takes quadratic time, so the
// errors are collected here instead. That needs the wrapper's inner module, and is why its version is pinned.

import { trim } from "@xmltwin/core";
import type * as Api from "libxml2-wasm";
import type * as Inner from "libxml2-wasm/lib/libxml2.mjs";

export interface Diagnostic {
  readonly message: string;
  readonly line: number;
  readonly file: string | null;
  /** A pointer into the document, or 0. */
  readonly node: number;
}

/** Gives the text of a file that a schema includes. */
type Include = (location: string) => string | undefined;

const ERROR_LEVEL = 2;
const ELEMENT_NODE = 1;
/** A namespace name need not be a URI: https://www.w3.org/TR/xml-names/#ProcessorConformance */
const NOT_A_URI = /^xmlns.*is not a valid URI/s;

export class Libxml2 {
  private readonly collector: number;
  private onError: ((diagnostic: Diagnostic) => void) | undefined = undefined;
  private include: Include | undefined = undefined;

  constructor(
    readonly api: typeof Api,
    private readonly inner: typeof Inner,
  ) {
    const { XmlErrorStruct: struct } = inner;
    const { addFunction } = inner as unknown as {
      addFunction(callback: (_: number, error: number) => void, signature: string): number;
    };
    this.collector = addFunction((_, error) => {
      const message = struct.message(error).trim();
      if (struct.level(error) < ERROR_LEVEL || NOT_A_URI.test(message)) return;
      const line = Math.max(struct.line(error), 1);
      this.onError?.({ message, line, file: struct.file(error), node: struct.node(error) });
    }, "vii");
    // libxml2 has one list of input providers for all callers, so ours is added once and redirected.
    api.xmlRegisterInputProvider({
      match: () => this.include !== undefined,
      open: (location) => {
        const text = this.include?.(location);
        return text === undefined ? undefined : api.openBuffer(new TextEncoder().encode(text));
      },
      read: api.readBuffer,
      close(descriptor) {
        api.closeBuffer(descriptor);
        return true;
      },
    });
  }

  /** The result of `work`, or `undefined` if libxml2 refused. Its diagnostics go to `onError`. */
  attempt<T>(work: () => T, onError: (diagnostic: Diagnostic) => void, include?: Include): T | undefined {
    const { error } = this.inner;
    const previous = error.errorCollector;
    error.errorCollector = this.collector;
    this.onError = onError;
    this.include = include;
    try {
      return work();
    } catch (thrown) {
      if (thrown instanceof this.api.XmlError) return undefined;
      throw thrown;
    } finally {
      error.errorCollector = previous;
      this.onError = this.include = undefined;
    }
  }

  /** The text must have passed our own reader, which applies the same encodings and limits as everywhere else. */
  parse(text: string, url: string): Api.XmlDocument {
    const { ParseOption: flags, XmlDocument } = this.api;
    const option =
      flags.XML_PARSE_NOENT |
      flags.XML_PARSE_NOCDATA |
      flags.XML_PARSE_DTDATTR |
      flags.XML_PARSE_NO_XXE |
      flags.XML_PARSE_NONET |
      flags.XML_PARSE_HUGE |
      flags.XML_PARSE_BIG_LINES |
      flags.XML_PARSE_IGNORE_ENC;
    return XmlDocument.fromBuffer(new TextEncoder().encode(text), { url, option, encoding: "utf-8" });
  }

  /** The index of each element in document order. All must be of one document. */
  ordinalsOf(elements: readonly number[]): (number | undefined)[] {
    const { XmlNodeStruct: node } = this.inner;
    const ordinals = new Map<number, number | undefined>(elements.map((element) => [element, undefined]));
    const first = elements.find(Boolean);
    const pending = first ? [node.children(node.doc(first))] : [];
    for (let count = 0, next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (next === 0) continue;
      pending.push(node.next(next));
      if (node.type(next) !== ELEMENT_NODE) continue;
      if (ordinals.has(next)) ordinals.set(next, count);
      count++;
      pending.push(node.children(next));
    }
    return elements.map((element) => ordinals.get(element));
  }

  /** Takes the white space off an element's text, or off one of its attributes. True if there was any. */
  trimValue(element: number, attribute: string | undefined): boolean {
    const { XmlNodeStruct: node, xmlNodeGetContent, xmlNodeSetContent } = this.inner;
    let target = attribute === undefined ? element : node.properties(element);
    while (attribute !== undefined && target !== 0 && node.name_(target) !== attribute)
      target = node.next(target);
    const text = target === 0 ? "" : xmlNodeGetContent(target);
    // libxml2 would read "&" in the new content as a reference. No valid date has one.
    if (trim(text) === text || text.includes("&")) return false;
    xmlNodeSetContent(target, trim(text));
    return true;
  }
}

let loading: Promise<Libxml2> | undefined;

export function loadLibxml2(): Promise<Libxml2> {
  loading ??= import("./engine.ts")
    // Some bundlers show what CommonJS exports only under `default`.
    .then((module) => ("default" in module ? (module.default as typeof module) : module).loadEngine())
    .then(
      ([api, inner]) => new Libxml2(api, inner),
      (cause: unknown) => {
        throw new Error(
          "validate needs to compile WebAssembly, and this runtime refused. Validate under Node, Bun or Deno, or allow 'wasm-unsafe-eval' in the page's Content-Security-Policy",
          { cause },
        );
      },
    );
  return loading;
}

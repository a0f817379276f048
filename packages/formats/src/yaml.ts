// The yaml library only parses. Aliases and merges are resolved here, since its resolver takes quadratic time.

import {
  Locator,
  NumberLiteral,
  type Place,
  quote,
  shorten,
  verbatim,
  withinEngineLimits,
  XmlError,
} from "@xmltwin/core";
import {
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type ParsedNode,
  parseAllDocuments,
  type Scalar,
  type YAMLMap,
} from "yaml";
import { heap, requireHeapToParse } from "./memory.ts";
import type { Content, Reading } from "./reading.ts";
import { wholeText } from "./text/decode.ts";

const ADVICE = "split it, or use JSON Lines, which streams";
const TOKENS = /[\n,:[{]|- /g;
/** Aliases may expand a file to this many times its length, or to `MIN_ALLOWANCE` if that is more. */
const MAX_GROWTH = 100;
const MIN_ALLOWANCE = 1 << 20;

function malformed(reason: string, place: Place): XmlError {
  return new XmlError("syntax", `the YAML is malformed: ${reason}`, place);
}

/** Numbers keep their spelling, as they do in JSON. */
function scalarOf({ value, source }: Scalar): unknown {
  if (typeof value !== "number" && typeof value !== "bigint") return value;
  if (source === undefined || /^[-+]?\.(inf|nan)$/i.test(source)) return value;
  return /^[-+]?[\d.]+([eE][-+]?\d+)?$/.test(source) ? new NumberLiteral(source) : source;
}

class Resolver {
  /** Each anchor's value, and its approximate length with all aliases expanded. */
  private readonly anchors = new Map<string, { value: unknown; size: number }>();
  private readonly allowance: number;
  private readonly watch = heap.watch(ADVICE);
  private size = 0;

  constructor(private readonly locator: Locator) {
    this.allowance = Math.max(MIN_ALLOWANCE, MAX_GROWTH * locator.text.length);
  }

  resolve(node: ParsedNode | null): unknown {
    if (node === null) return null;
    if (isAlias(node)) {
      const { value, size } =
        this.anchors.get(node.source) ?? this.fail(`*${shorten(node.source)} names no finished anchor`, node);
      this.size += size;
      if (this.size <= this.allowance) return value;
      const reason = `the YAML's aliases expand to more than ${this.allowance} characters, the limit for a file of this size`;
      throw new XmlError("limit", reason, this.locator.placeOf(node.range[0]));
    }
    const before = this.size;
    this.size += 1 + (isScalar(node) ? (node.source?.length ?? 0) : 0);
    let value: unknown;
    if (isMap(node)) value = this.resolveMap(node);
    else value = isSeq(node) ? node.items.map((item) => this.resolveItem(item)) : scalarOf(node);
    if (node.anchor) this.anchors.set(node.anchor, { value, size: this.size - before });
    return value;
  }

  /** The entries of `!!omap` and `!!pairs` are bare pairs. */
  private resolveItem(item: ParsedNode | YAMLMap.Parsed["items"][number]): unknown {
    return "key" in item ? this.resolveMap({ items: [item] }) : this.resolve(item);
  }

  private resolveMap({ items }: Pick<YAMLMap.Parsed, "items">): Map<string, unknown> {
    const map = new Map<string, unknown>();
    const ownKeys = new Set<string>();
    for (const { key, value } of items) {
      const given = this.resolve(key);
      const inner = this.resolve(value);
      if (isScalar(key) && key.source === "<<" && key.type === "PLAIN") {
        for (const merged of Array.isArray(inner) ? inner : [inner]) {
          if (!(merged instanceof Map)) this.fail("only maps can be merged with <<", key);
          for (const [name, entry] of merged) if (!map.has(name)) map.set(name, entry);
          this.watch?.throwIfAborted();
        }
        continue;
      }
      if (given instanceof Map || Array.isArray(given)) this.fail("a key must be a scalar", key);
      const spelling = given instanceof NumberLiteral ? given.text : String(given ?? "");
      const name = (isScalar(key) ? key.source : undefined) ?? spelling;
      if (ownKeys.has(name)) this.fail(`keys must be unique, but ${quote(name)} is given twice`, key);
      ownKeys.add(name);
      map.set(name, inner);
    }
    return map;
  }

  private fail(reason: string, node: ParsedNode): never {
    throw malformed(reason, this.locator.placeOf(node.range[0]));
  }
}

/** Several documents in one file become a list. */
export async function readYaml(reading: Reading): Promise<Content> {
  const text = await wholeText(reading.text(), ADVICE);
  requireHeapToParse(text, TOKENS, 800, ADVICE);
  const options = { intAsBigInt: true, uniqueKeys: false, prettyErrors: false };
  const documents = parseAllDocuments(text.replace(/\r(?!\n)/g, "\n"), options);
  if (documents.length === 0) throw new XmlError("bad-input", "the input is empty");
  const locator = new Locator(text);
  const resolver = new Resolver(locator);
  const values = documents.flatMap(({ errors: [error], warnings, contents }) => {
    if (error) throw malformed(verbatim(error.message), locator.placeOf(error.pos[0]));
    for (const { message, pos } of warnings) reading.warn(verbatim(message), locator.positionOf(pos[0]));
    // A `---` with nothing after it is a separator, not a null document.
    const isEmpty =
      contents === null || (isScalar(contents) && contents.source === "" && contents.value === null);
    return isEmpty && documents.length > 1 ? [] : [withinEngineLimits(() => resolver.resolve(contents))];
  });
  return { value: values.length === 1 ? values[0] : values };
}

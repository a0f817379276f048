import {
  attributeStep,
  type Converter,
  declaredPrefix,
  PatternMap,
  prefixOf,
  quote,
  type Settings,
  type TypeName,
  type XmlValue,
  XSI_NAMESPACE,
} from "@xmltwin/core";
import type { Cursor } from "../cursor.ts";
import type { AttributeList } from "../events.ts";
import type { Frame, FrameStack } from "./frame.ts";
import { autoTyped, convertText } from "./types.ts";

/** Applies the `types` option to the open element at a depth. */
export class Typing {
  /** `undefined` for `"auto"`. */
  private readonly patterns: PatternMap<TypeName | Converter> | undefined;
  private readonly stack: FrameStack;
  private readonly cursor: Cursor;
  private readonly textKey: string;
  private readonly xsiPrefixes = new Set(["xsi"]);

  constructor(settings: Settings, stack: FrameStack, cursor: Cursor) {
    const { types } = settings;
    this.patterns = typeof types === "object" ? new PatternMap(Object.entries(types)) : undefined;
    this.stack = stack;
    this.cursor = cursor;
    this.textKey = settings.cdataKey;
  }

  /** Whether a start tag, with its names as written, says `xsi:nil="true"` and the map names it. */
  isNil(attributes: AttributeList, depth: number): boolean {
    if (this.patterns === undefined) return false;
    let nil: string | undefined;
    for (let index = 0; index < attributes.length; index++) {
      const name = attributes.names[index] as string;
      const value = attributes.values[index];
      if (value === XSI_NAMESPACE) this.xsiPrefixes.add(declaredPrefix(name) || "xsi");
      else if ((value === "true" || value === "1") && name.endsWith(":nil")) nil = name;
    }
    return nil !== undefined && this.xsiPrefixes.has(prefixOf(nil)) && this.typeOfText(depth) !== undefined;
  }

  text(text: string, depth: number): XmlValue {
    return this.patterns ? this.convert(text, this.typeOfText(depth), depth, "") : autoTyped(text);
  }

  attribute(text: string, name: string, key: string, depth: number): XmlValue {
    const { patterns, stack } = this;
    if (declaredPrefix(name) !== undefined) return text;
    if (patterns === undefined) return autoTyped(text);
    const step = attributeStep(name);
    // Under an empty `attrPrefix` the key is a bare name, and would match patterns for elements.
    const isKeyDistinct = key !== step && key !== name;
    const type =
      patterns.find(stack, depth, step) ??
      (isKeyDistinct ? patterns.findNamed(stack, depth, key) : undefined);
    return this.convert(text, type, depth, `/${step}`);
  }

  private typeOfText(depth: number): TypeName | Converter | undefined {
    const { patterns, stack } = this;
    return (
      patterns?.find(stack, depth - 1, stack.keyAt(depth - 1)) ??
      patterns?.findNamed(stack, depth, this.textKey)
    );
  }

  private convert(
    text: string,
    type: TypeName | Converter | undefined,
    depth: number,
    step: string,
  ): XmlValue {
    if (type === undefined) return text;
    const { stack } = this;
    try {
      return (
        typeof type === "function" ? type(text, stack.pathTo(depth)) : convertText(text, type)
      ) as XmlValue;
    } catch (error) {
      const wanted = typeof type === "function" ? "its function" : `"${type}"`;
      const why = error instanceof Error ? error.message : String(error);
      const reason = `${quote(text)} does not fit ${wanted} in \`types\`: ${why}`;
      return this.cursor.fail(
        "type-mismatch",
        reason,
        (stack.frames[depth] as Frame).start,
        stack.describe(depth) + step,
      );
    }
  }
}

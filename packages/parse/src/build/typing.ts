import {
  attributeStep,
  type Converter,
  declaredPrefix,
  PatternMap,
  quote,
  type Settings,
  shorten,
  type TypeName,
  trim,
  verbatim,
  type XmlValue,
} from "@xmltwin/core";
import type { Cursor } from "../cursor.ts";
import type { AttributeList } from "../events.ts";
import type { Frame, FrameStack } from "./frame.ts";
import { autoTyped, convertText } from "./types.ts";
import { saysNil, xsiAttribute } from "./xsi.ts";

/** Applies the `types` option to the open element at a depth. */
export class Typing {
  /** `undefined` for `"auto"`. */
  private readonly patterns: PatternMap<TypeName | Converter> | undefined;
  private readonly stack: FrameStack;
  private readonly cursor: Cursor;
  private readonly textKey: string;
  private readonly recovers: boolean;
  private hasWarnedOfDigits = false;

  constructor(settings: Settings, stack: FrameStack, cursor: Cursor) {
    const { types } = settings;
    this.patterns = typeof types === "object" ? new PatternMap(Object.entries(types)) : undefined;
    this.stack = stack;
    this.cursor = cursor;
    this.textKey = settings.cdataKey;
    this.recovers = settings.recover;
  }

  /** Takes a start tag, with its names as written, and notes what its `xsi:` attributes mean for the text. */
  enter(frame: Frame, attributes: AttributeList, depth: number): void {
    const type = xsiAttribute(attributes, "type", frame.scope);
    frame.isString = type !== undefined && /(^|:)(string|normalizedString|token)$/.test(trim(type));
    frame.isNil = saysNil(attributes, frame.scope) && this.typeOfText(depth) !== undefined;
    if (!frame.isNil) return;
    const others = [...attributes].filter(
      ([name]) => declaredPrefix(name) === undefined && !name.endsWith(":nil"),
    );
    if (others.length === 0) return;
    const names = shorten(others.map(([name]) => name).join(", "));
    this.cursor.warn(
      "dropped",
      `this nil element is read as null, without its other attributes (${names}); set \`nil\` to keep them`,
    );
  }

  text(frame: Frame, text: string, depth: number): XmlValue {
    if (this.patterns) return this.convert(text, this.typeOfText(depth), depth, "");
    return frame.isString ? text : autoTyped(text);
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

  private readonly warnOfDigits = (loss: string): void => {
    if (!this.hasWarnedOfDigits) this.cursor.warn("dropped", loss);
    this.hasWarnedOfDigits = true;
  };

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
    const { stack, cursor } = this;
    const { start } = stack.frames[depth] as Frame;
    try {
      return (
        typeof type === "function"
          ? type(text, stack.pathTo(depth))
          : convertText(text, type, this.warnOfDigits)
      ) as XmlValue;
    } catch (error) {
      const wanted = typeof type === "function" ? "its function" : `"${type}"`;
      const why = error instanceof Error ? error.message : String(error);
      const reason = `${quote(text)} does not fit ${wanted} in \`types\`: ${verbatim(why)}`;
      if (!this.recovers) cursor.fail("type-mismatch", reason, start, stack.describe(depth) + step);
      cursor.mend("type-mismatch", reason, "kept as text", start);
      return text;
    }
  }
}

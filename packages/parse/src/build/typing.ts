import {
  attributeStep,
  autoTyped,
  type Converter,
  type DeclaredType,
  declaredPrefix,
  namedType,
  PatternMap,
  quote,
  type Settings,
  schemaOf,
  schemaType,
  shorten,
  type TypeName,
  trim,
  verbatim,
  type XmlValue,
} from "@xmltwin/core";
import type { Cursor } from "../cursor.ts";
import type { AttributeList } from "../events.ts";
import type { Frame, FrameStack } from "./frame.ts";
import { saysNil, xsiAttribute } from "./xsi.ts";

/** Applies the `types` option to the open element at a depth. */
export class Typing {
  private readonly isAuto: boolean;
  private readonly followsSchema: boolean;
  private readonly patterns: PatternMap<TypeName | Converter> | undefined;
  private readonly textKey: string;
  private readonly recovers: boolean;
  private hasWarnedOfDigits = false;

  constructor(
    settings: Settings,
    private readonly stack: FrameStack,
    private readonly cursor: Cursor,
  ) {
    const { types } = settings;
    this.patterns = typeof types === "object" ? new PatternMap(Object.entries(types)) : undefined;
    const shape = schemaOf(settings.shape)?.shape;
    this.isAuto = !this.patterns && !shape;
    this.followsSchema = shape !== undefined && (shape.typed || !this.patterns);
    this.textKey = settings.cdataKey;
    this.recovers = settings.recover;
  }

  /** Takes a start tag, with its names as written, and notes what its `xsi:` attributes mean for the text. */
  enter(frame: Frame, attributes: AttributeList, depth: number): void {
    const type = xsiAttribute(attributes, "type", frame.scope);
    frame.isString = type !== undefined && /(^|:)(string|normalizedString|token)$/.test(trim(type));
    if (frame.isNillable) return;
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
    if (!this.isAuto)
      return this.convert(text, this.typeOfText(depth) ?? this.ofSchema(frame.model?.type), depth, "");
    return frame.isString ? text : autoTyped(text);
  }

  attribute(text: string, name: string, key: string, depth: number, declared?: DeclaredType): XmlValue {
    const { patterns, stack } = this;
    if (declaredPrefix(name) !== undefined) return text;
    if (this.isAuto) return autoTyped(text);
    const step = attributeStep(name);
    // Under an empty `attrPrefix` the key is a bare name, and would match patterns for elements.
    const isKeyDistinct = key !== step && key !== name;
    const type =
      patterns?.find(stack, depth, step) ??
      (isKeyDistinct ? patterns?.findNamed(stack, depth, key) : undefined) ??
      this.ofSchema(declared);
    return this.convert(text, type, depth, `/${step}`);
  }

  private readonly warnOfDigits = (loss: string): void => {
    if (!this.hasWarnedOfDigits) this.cursor.warn("dropped", loss);
    this.hasWarnedOfDigits = true;
  };

  private ofSchema(type: DeclaredType | undefined): DeclaredType | undefined {
    return this.followsSchema && type?.text !== "string" ? type : undefined;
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
    type: TypeName | Converter | DeclaredType | undefined,
    depth: number,
    step: string,
  ): XmlValue {
    if (type === undefined) return text;
    const { stack, cursor } = this;
    const { start } = stack.frames[depth] as Frame;
    try {
      if (typeof type === "function") return type(text, stack.pathTo(depth)) as XmlValue;
      const { read } =
        typeof type === "string" ? namedType(type) : schemaType(type.text, undefined, type.spelled === true);
      return read ? read(text, this.warnOfDigits) : text;
    } catch (error) {
      const wanted =
        typeof type === "function"
          ? "its function"
          : typeof type === "object"
            ? "the schema's type"
            : `"${type}"`;
      const why = error instanceof Error ? error.message : String(error);
      const reason = `${quote(text)} does not fit ${wanted} in \`types\`: ${verbatim(why)}`;
      if (!this.recovers) cursor.fail("type-mismatch", reason, start, stack.describe(depth) + step);
      cursor.mend("type-mismatch", reason, "kept as text", start);
      return text;
    }
  }
}

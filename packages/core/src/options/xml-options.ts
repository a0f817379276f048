// The options of `parse` and `unparse`. Both tables are here because each function accepts the
// other's options, so that one object serves a whole round trip.

import { DEFAULT_SPELLING } from "../convention/keys.ts";
import { TYPE_NAMES, type TypeName } from "../convention/scalars.ts";
import { XmlError, type XmlWarning } from "../errors.ts";
import { DEFAULT_LIMITS, type Limits } from "../limits.ts";
import type { Path } from "../selector.ts";
import { type AnyShape, checkShape } from "../shape/check.ts";
import { isPlainObject, type XmlValue } from "../values.ts";
import {
  callback,
  indentation,
  isCount,
  isFunction,
  isMapOf,
  isString,
  type OptionsOf,
  OptionTable,
  optionalText,
  optionSpec,
  type SettingsOf,
  selector,
  text,
  toggle,
} from "./table.ts";

/** Turns an element's or attribute's text into a value. What it throws is reported with the place. */
export type Converter = (text: string, path: Path) => unknown;

/** Returns the key and value to use instead, or `null` to leave the entry out. */
export type Postprocessor = (path: Path, key: string, value: XmlValue) => Replacement;

/** Returns the key and value to write instead, or `null` to leave the entry out. */
export type Preprocessor = (key: string, value: unknown) => Replacement;

type Replacement = readonly [key: string, value: unknown] | null | undefined;

function isLimits(value: unknown): boolean {
  const isLimit = (limit: unknown): boolean => limit === undefined || limit === Infinity || isCount(limit);
  return (
    isMapOf(value, isLimit) &&
    Object.keys(value as object).every((name) => Object.hasOwn(DEFAULT_LIMITS, name))
  );
}

function isTypes(value: unknown): boolean {
  return (
    value === "auto" ||
    typeof value === "boolean" ||
    isMapOf(value, (type) => isFunction(type) || TYPE_NAMES.includes(type as TypeName))
  );
}

export const sharedOptions = {
  /** What attribute keys begin with. @default "@" */
  attrPrefix: text(DEFAULT_SPELLING.attrPrefix),
  /** The key of an element's text, where it also has attributes or children. @default "#text" */
  cdataKey: text(DEFAULT_SPELLING.cdataKey),
  /** The key of comments. @default "#comment" */
  commentKey: text(DEFAULT_SPELLING.commentKey),
  /** The key of the list that keeps children in document order. @default "#content" */
  contentKey: text(DEFAULT_SPELLING.contentKey),
  /** Short names by namespace URI; `""` or `null` collapses a namespace to nothing. @default undefined */
  namespaces: optionSpec<Readonly<Record<string, string | null>>>(
    "map",
    "a map from URIs to short names",
    (value) => isMapOf(value, (name) => name === null || isString(name)),
  ),
  /** What stands between the namespace and the local name in a key. @default ":" */
  namespaceSeparator: optionSpec<string, string>(
    "text",
    "a string that is not empty",
    (value) => isString(value) && value !== "",
    DEFAULT_SPELLING.namespaceSeparator,
  ),
  /**
   * Reading: decode bytes with this, whatever the document says. Writing: declare and use this.
   * @default the byte-order mark's, else the declaration's, else "utf-8"
   */
  encoding: optionalText(),
  /** What `shapeFromXsd` or `inferShape` gave. Values follow it, and with a schema's shape, so does the XML. @default undefined */
  shape: optionSpec<AnyShape>("code", "a shape", (value) => typeof value === "object"),
  /** `null` is `xsi:nil="true"`, and an empty element is `""`. @default false */
  nil: toggle(false),
  /** Demand exactly one root, and write the XML declaration. @default true */
  fullDocument: toggle(true),
  /** Bounds on depth, entity expansion, token length and attributes. @default see `Limits` */
  limits: optionSpec<Limits>("map", `whole numbers for ${Object.keys(DEFAULT_LIMITS).join(", ")}`, isLimits),
};

/** The options of reading that shape a value. */
const valueOptions = {
  /** Read attributes. @default true */
  xmlAttribs: toggle(true),
  /** Elements that are always in an array, even when alone. @default false */
  forceList: selector(),
  /** Elements whose text is always under `#text`. @default false */
  forceCdata: selector(),
  /** Elements that are always objects: `{}` when empty. @default false */
  forceObject: selector(),
  /** Give `[]` for an absent list: where a `forceList` pattern names its parent, or the shape lets it repeat. @default false */
  emptyLists: toggle(false),
  /** Elements and attributes that are left out. They are still checked. @default false */
  omit: selector(),
  /** What joins the pieces of text that child elements separate. @default "" */
  cdataSeparator: text(""),
  /** Trim space, tab, CR and LF around text. @default true */
  stripWhitespace: toggle(true),
  /** Childless elements whose text is not trimmed. @default false */
  keepSpaces: selector(),
  /** Expand prefixes to namespace URIs. @default false */
  processNamespaces: toggle(false),
  /** Drop prefixes and namespace declarations. @default false */
  stripPrefixes: toggle(false),
  /** Keep comments, under `#comment`. @default false */
  processComments: toggle(false),
  /** Elements that, with all below them, keep their children in order in `#content`. @default false */
  ordered: selector(),
  /** Elements whose content is kept as its source text, under `#xml`. @default false */
  raw: selector(),
  /** Elements whose content is all the text in them, without the tags. @default false */
  textOnly: selector(),
  /** Keep all that XML holds: order, white space, comments, instructions, CDATA, the prolog. @default false */
  lossless: toggle(false),
  /**
   * `"auto"` converts the numbers and booleans that are written back unchanged. A map from patterns
   * to types converts just those. `true` is the same as `"auto"`; with a schema's shape, both go by its types.
   * @default undefined, so every value is a string
   */
  types: optionSpec<"auto" | boolean | Readonly<Record<string, TypeName | Converter>>>(
    "map",
    `"auto", or a map from patterns to ${TYPE_NAMES.join(", ")} or a function`,
    isTypes,
  ),
  /** Changes or drops each key and value as it is stored. @default undefined */
  postprocessor: callback<Postprocessor>(),
  /** Stream the elements at this depth; the root is at 1. @default 0, which streams none */
  itemDepth: optionSpec<number, number>("count", "a whole number", isCount, 0),
  /** Stream these elements, at any depth. @default false */
  select: selector(),
};

export const parseOptions = {
  ...valueOptions,
  /** Gets each streamed item; returning `false` stops the parse. @default undefined */
  itemCallback: callback<(path: Path, item: XmlValue) => unknown>(),
  /** Text for entities that the document does not declare: a map, or `"html"`. @default undefined */
  entities: optionSpec<"html" | Readonly<Record<string, string>>>(
    "map",
    '"html", or a map from names to text',
    (value) => value === "html" || isMapOf(value, isString),
  ),
  /** Refuse a document that declares entities. @default false */
  disableEntities: toggle(false),
  /** Refuse blank space before the XML declaration, and a false declared encoding. @default false */
  strict: toggle(false),
  /** Mend common faults, and report each to `onWarning`. @default false */
  recover: toggle(false),
  /** Gets each repair and each tolerated slip, with its place. @default undefined */
  onWarning: callback<(warning: XmlWarning) => void>(),
  /** Stops the work, and closes the source, when it is aborted. @default undefined */
  signal: optionSpec<AbortSignal>(
    "code",
    "an AbortSignal",
    (value) => !isPlainObject(value) && "aborted" in Object(value),
  ),
};

export const unparseOptions = {
  /** Write `<a/>` instead of `<a></a>`. @default false */
  shortEmptyElements: toggle(false),
  /** Put elements on their own lines, except in mixed content. @default false */
  pretty: toggle(false),
  /** One level of indentation: a string, or a number of spaces. @default "\t" */
  indent: indentation("\t"),
  /** The line end that `pretty` writes. @default "\n" */
  newl: text("\n"),
  /** The element name for the entries of an array that is directly in an array. @default undefined */
  expandIter: optionalText(),
  /** Changes or drops each element's key and value before it is written. @default undefined */
  preprocessor: callback<Preprocessor>(),
  /** Elements whose text is written as CDATA. @default false */
  cdata: selector(),
};

type Specs = typeof sharedOptions & typeof parseOptions & typeof unparseOptions;

/** The options of both directions. Each function ignores those that are not its own. */
export type Options = OptionsOf<Specs>;
export type ParseOptions = Options;
export type UnparseOptions = Options;
export type Settings = SettingsOf<Specs>;

const table = new OptionTable<Specs>({ ...sharedOptions, ...parseOptions, ...unparseOptions });

/** The options that the rules of the convention depend on, beside `shape`. */
export const CONVENTION_OPTIONS = /* @__PURE__ */ [
  ...Object.keys(DEFAULT_SPELLING),
  ...Object.keys(valueOptions),
  "namespaces",
  "nil",
  "cdata",
] as (keyof Settings)[];

function withShape(given: Settings, options: Options): Settings {
  const shape = checkShape(given.shape);
  if (shape.version === 2) {
    if (!given.stripPrefixes && !given.processNamespaces) return given;
    const reason = "a schema's `shape` names the keys, so leave out `stripPrefixes` and `processNamespaces`";
    throw new XmlError("bad-option", reason);
  }
  // An inferred shape keeps the options that its keys depend on.
  const own = Object.entries(options).filter(([, value]) => value !== undefined);
  return table.resolve({ ...shape.options, ...Object.fromEntries(own) });
}

export function resolveOptions(options: Options | undefined): Settings {
  let settings = table.resolve(options);
  if (settings.shape !== undefined) settings = withShape(settings, options as Options);
  const { cdataKey, commentKey, contentKey } = settings;
  if (cdataKey === commentKey || cdataKey === contentKey || commentKey === contentKey) {
    throw new XmlError("bad-option", "`cdataKey`, `commentKey` and `contentKey` must differ");
  }
  if (settings.select && settings.itemDepth > 0) {
    throw new XmlError("bad-option", "set either `itemDepth` or `select`, not both");
  }
  return settings;
}

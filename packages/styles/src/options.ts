import {
  choice,
  indentation,
  isFunction,
  isMapOf,
  isPlainObject,
  isString,
  type Options,
  type OptionsOf,
  OptionTable,
  optionalText,
  optionSpec,
  parseOptions,
  quote,
  type SettingsOf,
  selector,
  sharedOptions,
  text,
  toggle,
  unparseOptions,
  XmlError,
} from "@xmltwin/core";

export type KeyCase = "camel" | "pascal" | "kebab" | "snake";

/** Gets the name of the array's element, an entry and its index; returns the entry's name. */
type ItemNamer = (parent: string, value: unknown, index: number) => string;

/** Gets an object's keys, and the object; returns the keys in the order to write them. */
type KeySorter = (keys: string[], data: unknown) => Iterable<string>;

/** Prefixes to URIs. `xmlns` is the default namespace; `xsi` also takes a schema location. */
type XmlNamespaces = Readonly<Record<string, string | { schemaInstance?: string; schemaLocation?: string }>>;

const commonOptions = {
  /** The format of the XML. @default "plain" */
  style: choice("plain", "json2xml", "dict2xml", "xpath"),
  /** The encoding to declare and use. @default "utf-8" */
  encoding: sharedOptions.encoding,
  limits: sharedOptions.limits,
  signal: parseOptions.signal,
};

const textOptions = {
  /** What becomes of characters that XML cannot hold; "replace" writes U+FFFD. @default "error" */
  invalidCharacters: choice("error", "remove", "replace"),
};

const { fullDocument } = sharedOptions;
const { shortEmptyElements, pretty, indent, newl } = unparseOptions;

const plainOptions = {
  ...commonOptions,
  ...textOptions,
  /** A schema's shape, which then says what is an attribute, what repeats, and in which order. @default undefined */
  shape: sharedOptions.shape,
  /** Gets a warning if `root` or `itemName` is not a legal name, and has to be changed. @default undefined */
  onWarning: parseOptions.onWarning,
  /** The name of the root element. @default "root" */
  root: text("root"),
  /**
   * The name of an array's entries: a name, a function, "singular" (`tags` holds `tag`) or
   * "parent" (`Tags` holds `TagsItem`). @default "item"
   */
  itemName: optionSpec<string | ItemNamer, string>(
    "text",
    "a name or a function",
    (v) => isString(v) || isFunction(v),
    "item",
  ),
  /** Whether an array is one element around its entries, or repeats its key for each. @default "wrap" */
  arrays: choice("wrap", "repeat"),
  /** Whether `null` is an empty element, left out, or marked `xsi:nil`. @default "empty" */
  nulls: choice("empty", "omit", "nil"),
  /** Add `xsi:type` to elements that hold a scalar. @default false */
  typeHints: toggle(false),
  /** Respell keys in this case. @default undefined */
  keyCase: optionSpec<KeyCase>("text", 'one of "camel", "pascal", "kebab", "snake"', (value) =>
    /^(camel|[pP]ascal|kebab|snake)$/.test(isString(value) ? value : ""),
  ),
  /** Names by key, or a function that gives one. They are not respelled by `keyCase`. @default undefined */
  rename: optionSpec<Readonly<Record<string, string>> | ((key: string) => string | undefined)>(
    "map",
    "a map from keys to names, or a function",
    (value) => isFunction(value) || isMapOf(value, isString),
  ),
  /** Keys whose scalars are written as attributes. @default false */
  attributes: selector(),
  /** Keys whose text is written as CDATA. @default false */
  cdata: selector(),
  /** The default namespace, declared on the root. @default undefined */
  namespace: optionalText(),
  /** URIs by prefix, declared on the root. Keys may use these prefixes. @default undefined */
  prefixes: optionSpec<Readonly<Record<string, string>>>("map", "a map from prefixes to URIs", (v) =>
    isMapOf(v, isString),
  ),
  /** Where the schema is, for `xsi:schemaLocation` or `xsi:noNamespaceSchemaLocation`. @default undefined */
  schemaLocation: optionalText(),
  /** Write the XML declaration. @default true */
  fullDocument,
  /** Write `<a/>` instead of `<a></a>`. @default false */
  shortEmptyElements,
  /** Put elements on their own lines. @default false */
  pretty,
  /** One level of indentation: a string, or a number of spaces. @default "\t" */
  indent,
  /** The line end that `pretty` writes. @default "\n" */
  newl,
};

const json2xmlOptions = {
  ...commonOptions,
  ...textOptions,
  /** The name of the root element. @default "all" */
  wrapper: text("all"),
  /** Write the declaration and the root element. @default true */
  root: toggle(true),
  /** Indent the output. @default true */
  pretty: toggle(true),
  /** One level of indentation. @default "\t" */
  indent,
  /** Add a `type` attribute to each element. @default true */
  attrType: toggle(true),
  /** Put each entry of a list in `<item>`. @default true */
  itemWrap: toggle(true),
  /** Write strings and numbers as CDATA. @default false */
  cdata: toggle(false),
  /** Repeat a list's key for each object in it. @default false */
  listHeaders: toggle(false),
  /** Namespaces to declare on the root. @default undefined */
  xmlNamespaces: optionSpec<XmlNamespaces>("map", "a map from prefixes to URIs", (value) =>
    isMapOf(value, (uri) => isString(uri) || isMapOf(uri, isString)),
  ),
};

const dict2xmlOptions = {
  ...commonOptions,
  ...textOptions,
  /** The name of an element around everything. @default undefined, which gives a fragment */
  wrap: optionalText(),
  /** One level of indentation: a string, or a number of spaces. @default "  " */
  indent: indentation("  "),
  /** Put elements on their own lines. @default true */
  newlines: toggle(true),
  /** Repeat a list's key for each entry, with no element around them. @default true */
  iterablesRepeatWrap: toggle(true),
  /** Values that are written as `<a/>`, such as `null`, `""` or `[]`. @default undefined */
  closedTagsFor: optionSpec<readonly unknown[]>("map", "a list of values", Array.isArray),
  /** The order of keys. @default undefined, which sorts an object's keys and leaves a Map in order */
  dataSorter: optionSpec<"always" | "never" | KeySorter>(
    "text",
    '"always", "never" or a function',
    (value) => value === "always" || value === "never" || isFunction(value),
  ),
};

const xpathOptions = {
  ...commonOptions,
  /** Write the XML declaration. @default true */
  fullDocument,
  /** Put elements on their own lines. @default false */
  pretty,
  /** One level of indentation: a string, or a number of spaces. @default "\t" */
  indent,
};

/** The options of each style. */
export const styleOptions = {
  plain: plainOptions,
  json2xml: json2xmlOptions,
  dict2xml: dict2xmlOptions,
  xpath: xpathOptions,
};

export type StyleName = keyof typeof styleOptions;
type Specs = typeof styleOptions;
type StyleOptions<Name extends StyleName> = Omit<OptionsOf<Specs[Name]>, "style">;

export type PlainOptions = StyleOptions<"plain"> & { style?: "plain" };
export type Json2xmlOptions = StyleOptions<"json2xml"> & { style: "json2xml" };
export type Dict2xmlOptions = StyleOptions<"dict2xml"> & { style: "dict2xml" };
export type XpathOptions = StyleOptions<"xpath"> & { style: "xpath" };
export type DataOptions = PlainOptions | Json2xmlOptions | Dict2xmlOptions | XpathOptions;

type ReadingOption = "entities" | "disableEntities" | "strict" | "recover" | "onWarning";

/** How to read the XML, and the style that wrote it. That style's other options are accepted and unused. */
export type ToDataOptions = Pick<Options, ReadingOption> & Partial<Json2xmlOptions | XpathOptions>;

export type StyleSettings<Name extends StyleName> = SettingsOf<Specs[Name]>;

const tables = new Map<StyleName, OptionTable<Specs[StyleName]>>();

export const badOption = (reason: string): XmlError => new XmlError("bad-option", reason);

export function styleOf(options: unknown): StyleName {
  const style = (isPlainObject(options) ? options.style : undefined) ?? "plain";
  if (commonOptions.style.accepts(style)) return style;
  throw badOption(`the option \`style\` must be ${commonOptions.style.expects}, not ${quote(String(style))}`);
}

export function resolveStyle<Name extends StyleName>(style: Name, options: unknown): StyleSettings<Name> {
  for (const name of isPlainObject(options) ? Object.keys(options) : []) {
    if (Object.hasOwn(styleOptions[style], name)) continue;
    const owner = Object.entries(styleOptions).find(([, specs]) => Object.hasOwn(specs, name))?.[0];
    if (owner) throw badOption(`the option \`${name}\` belongs to the style "${owner}", not to "${style}"`);
  }
  const table = tables.get(style) ?? new OptionTable(styleOptions[style]);
  tables.set(style, table);
  return table.resolve(options) as StyleSettings<Name>;
}

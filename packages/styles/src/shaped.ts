// With a schema's shape, the schema says what is an attribute, what repeats and in which order. So the plain style hands
// the data to `unparse`, with rules for renaming its keys and cleaning its text.

import { checkShape, type Fail, type Options, quote, schemaOf, XmlError } from "@xmltwin/core";
import { asRecord, type Extras, type Fitting, isList, simplify } from "@xmltwin/unparse";
import { badOption, type DataOptions, type PlainOptions, resolveStyle, styleOf } from "./options.ts";
import { applyNaming, schemaLocationAttribute } from "./plain/names.ts";
import { cleanText } from "./style.ts";

/** The options that mean the same to `unparse`. */
const LAYOUT_OPTIONS = ["cdata", "fullDocument", "shortEmptyElements", "pretty", "indent", "newl"] as const;
const SHARED_OPTIONS = ["encoding", "limits", "signal", "onWarning", "shape", ...LAYOUT_OPTIONS] as const;

/** The options that conflict with a shape, because the schema decides the same things. */
const CONFLICTING_OPTIONS = ["arrays", "typeHints", "attributes", "namespace", "prefixes"] as const;

interface ShapedWalk {
  readonly value: object;
  readonly options: Options;
  readonly extras: Extras;
}

/** `undefined` unless the options have a schema's shape. */
export function shapedWalk(data: unknown, given: DataOptions | undefined): ShapedWalk | undefined {
  if (styleOf(given) !== "plain") return undefined;
  const settings = resolveStyle("plain", given);
  const schema = schemaOf(settings.shape && checkShape(settings.shape));
  if (schema === undefined) return undefined;
  const options = given as PlainOptions;
  const conflict = CONFLICTING_OPTIONS.find((name) => options[name] !== undefined);
  if (conflict)
    throw badOption(`with \`shape\`, the schema decides what \`${conflict}\` would; leave it out`);

  const roots = [...schema.globals.byKey.keys()].slice(0, schema.shape.roots.length);
  const root = options.root ?? (roots.length === 1 ? roots[0] : undefined);
  const example = quote(roots[0] ?? "");
  if (root === undefined)
    throw badOption(`the schema allows several roots; choose one with \`root\`, such as ${example}`);
  const member = schema.globals.byKey.get(root);
  const children = member ? [...schema.model(member.type).children.byKey.values()] : [];
  const [list, ...otherLists] = children.filter(({ repeats }) => repeats);
  const defaultItem = list && otherLists.length === 0 ? list.key : "item";
  const item = typeof options.itemName === "string" ? options.itemName : defaultItem;
  const fail: Fail = (code, reason) => {
    throw new XmlError(code, reason, { path: "/" });
  };
  const content = simplify(data, fail);
  let inner = isList(content) ? { [item]: content } : content;
  if (settings.schemaLocation !== undefined && typeof inner === "object") {
    const [name, value] = schemaLocationAttribute(settings.schemaLocation, member?.uri);
    inner = { [`@${name}`]: value, ...asRecord(inner, fail) };
  }
  const fitting: Fitting = {
    rename: (key) => applyNaming(key, settings),
    clean: (text) => cleanText(text, settings.invalidCharacters),
    omitsNulls: settings.nulls === "omit",
  };
  return {
    value: { [root]: inner },
    options: Object.fromEntries(SHARED_OPTIONS.map((name) => [name, settings[name]])),
    extras: { fitting },
  };
}

// With a schema's shape, the schema says what is an attribute, what repeats and in which order. So the plain style hands
// the data to the walker that follows shapes, with rules for how its keys and values are to be taken.

import {
  checkShape,
  type Fail,
  type Member,
  type Options,
  quote,
  replaceIllegal,
  schemaOf,
  XmlError,
} from "@xmltwin/core";
import { asRecord, type Extras, type Fitting, isList, simplify } from "@xmltwin/unparse";
import { type DataOptions, type PlainOptions, resolveStyle, styleOf } from "./options.ts";
import { wishedName } from "./plain/names.ts";

/** The options that mean the same to `unparse`. */
const PASSED_ON = [
  "encoding",
  "limits",
  "signal",
  "onWarning",
  "shape",
  "cdata",
  "fullDocument",
  "shortEmptyElements",
  "pretty",
  "indent",
  "newl",
] as const;

/** Options whose job the schema does. */
const DECIDED = ["arrays", "typeHints", "attributes", "namespace", "prefixes"];

export interface ShapedWalk {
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
  const decided = DECIDED.find((name) => options[name as keyof PlainOptions] !== undefined);
  if (decided)
    throw new XmlError(
      "bad-option",
      `with \`shape\`, the schema decides what \`${decided}\` would; leave it out`,
    );

  const roots = [...schema.globals.byKey.values()].slice(0, schema.shape.roots.length);
  const root = options.root ?? (roots.length === 1 ? roots[0]?.key : undefined);
  if (root === undefined)
    throw new XmlError(
      "bad-option",
      `the schema allows several roots; choose one with \`root\`, such as ${quote(roots[0]?.key ?? "")}`,
    );
  const member = schema.globals.byKey.get(root);
  const lists = [...(member ? schema.model(member.type).children.byKey.values() : [])].filter(
    ({ repeats }) => repeats,
  );
  const item =
    typeof options.itemName === "string"
      ? options.itemName
      : lists.length === 1
        ? (lists[0] as Member).key
        : "item";
  const fail: Fail = (code, reason) => {
    throw new XmlError(code, reason, { path: "/" });
  };
  const content = simplify(data, fail);
  let inner = isList(content) ? { [item]: content } : content;
  const { schemaLocation, invalidCharacters } = settings;
  if (schemaLocation !== undefined && typeof inner === "object") {
    const uri = /\S\s+\S/.test(schemaLocation) ? undefined : member?.uri;
    inner = {
      [uri === "" ? "@xsi:noNamespaceSchemaLocation" : "@xsi:schemaLocation"]: uri
        ? `${uri} ${schemaLocation}`
        : schemaLocation,
      ...asRecord(inner, fail),
    };
  }
  const fitting: Fitting = {
    rename: (key) => wishedName(key, settings),
    clean: (text) =>
      invalidCharacters === "error"
        ? text
        : replaceIllegal(text, () => (invalidCharacters === "remove" ? "" : "\ufffd")),
    omitsNulls: settings.nulls === "omit",
  };
  return {
    value: { [root]: inner },
    options: Object.fromEntries(PASSED_ON.map((name) => [name, settings[name]])),
    extras: { fitting },
  };
}

// What a name is called in a value: by the options for namespaces, or by a schema's shape.

import { quote, shorten } from "../errors.ts";
import {
  DOCUMENT_SCOPE,
  declaredPrefix,
  isQualifiedName,
  localNameOf,
  type NamespaceScope,
  prefixOf,
  XSI_NAMESPACE,
} from "../namespaces.ts";
import type { Settings } from "../options/xml-options.ts";
import { clarkName, type Member, type Model, wildcardAllows } from "../shape/model.ts";
import { getKey } from "../values.ts";
import { keysFor } from "./keys.ts";
import type { Context, Problem, TagFacts } from "./rule.ts";
import { XML_SPACE } from "./whitespace.ts";

export interface Renamed {
  /** For an attribute, without the prefix for attributes. */
  readonly key: string;
  readonly problem?: Problem;
  /** With a schema's shape: its declaration, what it may hold, and its step in the schema's order. */
  readonly member?: Member;
  readonly model?: Model;
  readonly tier?: number;
}

export function renameByOptions(
  name: string,
  isAttribute: boolean,
  scope: NamespaceScope,
  settings: Settings,
): Renamed {
  const { processNamespaces, stripPrefixes, namespaces, lossless } = settings;
  const [prefix, local] = [prefixOf(name), localNameOf(name)];
  if (!processNamespaces) return { key: stripPrefixes ? local : name };
  const uri = scope.namespaceOf(name, isAttribute);
  if (uri === undefined || !isQualifiedName(name)) {
    const message = isQualifiedName(name)
      ? `the prefix of ${shorten(name)} is not declared; add xmlns:${shorten(prefix)}="…", or turn off \`processNamespaces\``
      : `${shorten(name)} is not a legal name in a document with namespaces`;
    return { key: name, problem: { code: "namespace", message, repair: "the name is kept as written" } };
  }
  if (stripPrefixes || uri === "") return { key: local };
  const short = namespaces && getKey(namespaces, uri);
  // Where two prefixes share the URI, an expanded name would be written back with the other one.
  if (lossless && scope.prefixOf(uri, isAttribute, short) !== prefix) return { key: name };
  return { key: keysFor(settings).expandedName(short === undefined ? uri : (short ?? ""), local) };
}

function notInSchema(what: string, { declaredKey }: Context, hint = ""): Problem {
  const where = declaredKey === undefined ? "as a root" : `in <${shorten(declaredKey)}>`;
  return {
    code: "not-in-schema",
    message: `the schema does not allow ${what} ${where}, so it is read by the plain convention${hint}`,
  };
}

/** For a child of an element that has the model `parent`. */
export function elementBySchema(
  name: string,
  scope: NamespaceScope,
  outer: Context,
  parent: Model,
  { isLate, xsiType }: TagFacts,
): Renamed {
  const { schema } = parent;
  const [uri, local] = [scope.namespaceOf(name, false) ?? "", localNameOf(name)];
  const declared = parent.children.find(uri, local);
  const found = declared && !isLate ? declared : (parent.throughWildcard(uri, local) ?? declared);
  if (found === undefined) {
    const other = parent.children.byKey.get(local);
    const hint = other && `; the schema's is in the namespace ${quote(other.uri)}`;
    return { key: name, problem: notInSchema(`the element <${shorten(name)}>`, outer, hint) };
  }
  const isOrderNeeded = parent.wildcards.length > 0 && parent.children.byKey.size > 0 && !parent.isOrdered;
  const tier = isOrderNeeded ? found.tier : undefined;
  if ("type" in found) {
    const model =
      (xsiType === undefined ? undefined : schema.namedType(xsiType, scope)) ?? schema.model(found.type);
    return { key: found.key, member: found, model, tier };
  }
  // At any depth below a wildcard, an element that the schema declares globally is read by its declaration.
  const model = found.wildcard?.skips ? undefined : schema.model(0);
  return { key: parent.childFor(name) ? clarkName(uri, local) : name, model, tier };
}

/** For an attribute of an element that the schema declares, with the model `owner`. */
export function attributeBySchema(name: string, context: Context, owner: Model): Renamed {
  if (declaredPrefix(name) !== undefined) return { key: name };
  const [uri, local] = [context.scope.namespaceOf(name, true), localNameOf(name)];
  const member = owner.attributes.find(uri, local);
  if (member) return { key: member.key, member, model: owner.schema.model(member.type) };
  if (uri === XSI_NAMESPACE) return { key: `xsi:${local}` };
  const key = owner.attributes.byKey.has(name) && uri !== undefined ? clarkName(uri, local) : name;
  const isAllowed = wildcardAllows(owner.type.anyAttribute, uri ?? "");
  return isAllowed ? { key } : { key, problem: notInSchema(`the attribute ${shorten(name)}`, context) };
}

/** The keys under which a value may hold `xml:space`. */
export function spaceKeys(settings: Settings): string[] {
  const expands = settings.processNamespaces || settings.namespaces !== undefined;
  const reading = { ...settings, processNamespaces: expands, stripPrefixes: false };
  return [XML_SPACE, renameByOptions(XML_SPACE, true, DOCUMENT_SCOPE, reading).key].map((name) =>
    keysFor(settings).attribute(name),
  );
}

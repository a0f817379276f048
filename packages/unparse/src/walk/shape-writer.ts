import {
  booleanOf,
  DOCUMENT_SCOPE,
  declaredPrefix,
  isBlank,
  isPlainObject,
  type KeyKind,
  type Keys,
  localNameOf,
  type Member,
  type Members,
  Memo,
  type Model,
  parseClarkName,
  prefixOf,
  quote,
  type Schema,
  suggest,
  trim,
  type Warn,
  wildcardAllows,
  XSD_NAMESPACE,
  XSI_NAMESPACE,
} from "@xmltwin/core";
import { requireText, type Typed } from "../values.ts";
import type { Tag } from "../write/tag.ts";
import type { Writer } from "../write/writer.ts";
import type { Frame } from "./frame.ts";
import { createKey, type Key, keyTableOf } from "./keys.ts";
import type { Qualifier } from "./qualifier.ts";

/** How data that was not made for a schema is fitted to it. */
export interface Fitting {
  rename(key: string): string;
  clean(text: string): string;
  readonly omitsNulls: boolean;
}

/** Comments come first, and what the schema does not know comes last. */
const FIRST = -1;
const LAST = 2 ** 30 - 1;

/** The key tables of each model. They are shared between calls, unless a `Fitting` renames keys. */
const sharedKeys = new WeakMap<Keys, WeakMap<Model, Memo<Key>>>();

function isAbsent(value: unknown): boolean {
  return value === undefined || (value !== "" && (value as unknown[] | null)?.length === 0);
}

/** Follows a schema's shape through a value: it names, sorts and checks what the walker writes. */
export class ShapeWriter {
  private readonly keysByModel: WeakMap<Model, Memo<Key>>;
  /** Set if the root's value declares no namespace. Each element then declares its children's, once for all of them. */
  private declaresAhead = false;

  private readonly warnOfLoss: Warn = (loss) => this.writer.warn("dropped", loss);

  /** Without `checks`, what the schema lacks is written by the plain convention. */
  constructor(
    private readonly schema: Schema,
    private readonly keys: Keys,
    private readonly writer: Writer,
    private readonly qualifier: Qualifier,
    private readonly fitting: Fitting | undefined,
    private readonly checks: boolean,
  ) {
    this.keysByModel = (!fitting && sharedKeys.get(keys)) || new WeakMap();
    if (!fitting) sharedKeys.set(keys, this.keysByModel);
  }

  /** Makes a frame follow a model; without one, its content is plain. */
  follow(frame: Frame, model: Model | undefined): void {
    if (frame.model === model) return;
    frame.model = model;
    frame.keyTable =
      model === undefined ? keyTableOf(this.keys) : (this.keysByModel.get(model) ?? this.indexKeys(model));
  }

  /** The tag of a declared key where its namespace has a prefix already. */
  tagOf(key: Key, frame: Frame): Tag | undefined {
    const scope = frame.scope ?? this.qualifier.scopeOf(frame);
    if (key.scope === scope) return key.tag;
    const { uri, name } = key.member as Member;
    const qualified = this.qualifier.bind(uri, name, key.kind === "attribute", scope);
    if (qualified.declaration) return undefined;
    key.scope = scope;
    key.tag = this.writer.tag(qualified.name);
    return key.tag;
  }

  /** Whether text can stand for the key's element with nothing to check. */
  isLeaf({ member }: Key): boolean {
    return member !== undefined && !this.schema.model(member.type).isComplex;
  }

  /** Writes the start of the frame's element. False if it is plain content, which the walker starts itself. */
  start(parent: Frame, frame: Frame, key: Key): boolean {
    const { qualifier, schema } = this;
    const { member } = key;
    if (member === undefined) return this.startUndeclared(parent, frame, key);
    const scope = qualifier.scopeOf(frame);
    const isRoot = parent.model === schema.document;
    if (isRoot) this.declaresAhead = scope === DOCUMENT_SCOPE;
    const named = frame.object[this.keys.attribute("xsi:type")];
    const model =
      (typeof named === "string" ? schema.namedType(named, scope) : undefined) ?? schema.model(member.type);
    this.follow(frame, model);
    frame.tag = this.tagOf(key, frame);
    if (frame.tag !== undefined) {
      this.writer.start(frame.tag);
      qualifier.forget();
    } else {
      // The default namespace would not do for a root whose children have none.
      const takesDefault = isRoot && !schema.shape.elements.some(({ namespace }) => namespace === 0);
      const prefix = takesDefault ? "" : schema.prefixFor(member.uri);
      qualifier.start(frame, qualifier.bind(member.uri, member.name, false, scope, prefix));
    }
    return true;
  }

  /** Writes an attribute of an element that has a model. */
  attribute(frame: Frame, key: Key, value: unknown): void {
    const { qualifier, writer, schema } = this;
    const { member, name } = key;
    if (value === null && this.fitting && (this.fitting.omitsNulls || !member?.required)) return;
    if (member !== undefined) {
      const tag = this.tagOf(key, frame) ?? writer.tag(this.prefixedName(frame, member.uri, member.name));
      const typed = typeof value === "string" ? undefined : this.typed(schema.model(member.type));
      writer.attribute(tag, this.clean(requireText(value, "an attribute", writer.fail, typed)));
      return;
    }
    const model = frame.model as Model;
    const named =
      parseClarkName(name) ??
      (name.startsWith("xsi:") ? { uri: XSI_NAMESPACE, name: localNameOf(name) } : undefined);
    const uri = named?.uri ?? (prefixOf(name) && qualifier.scopeOf(frame).uriOf(prefixOf(name)));
    const isBuiltIn = declaredPrefix(name) !== undefined || uri === XSI_NAMESPACE;
    if (this.checks && !isBuiltIn && !wildcardAllows(model.type.anyAttribute, uri ?? name))
      this.refuse(`the attribute ${quote(name)}`, name, model.attributes);
    if (named === undefined) qualifier.attribute(frame, name, value);
    else {
      const isType = name === "xsi:type";
      const text = isType
        ? this.typeName(frame, String(value))
        : requireText(value, "an attribute", writer.fail);
      writer.attribute(writer.tag(this.prefixedName(frame, named.uri, named.name)), text);
    }
  }

  /** How a scalar is spelled in an element or an attribute of this model. */
  typed({ scalar }: Model): Typed {
    return { type: scalar, warn: this.warnOfLoss };
  }

  clean(text: string): string {
    return this.fitting ? this.fitting.clean(text) : text;
  }

  /** Sorts the frame's members, which are a range of the walker's stack, and checks that none is missing or too many. */
  arrange(frame: Frame, keys: Key[], values: unknown[], requiredAttributes: number): void {
    const model = frame.model as Model;
    let required = 0;
    let listed: unknown;
    for (let at = frame.next; at < frame.end; at++) {
      const key = keys[at] as Key;
      const value = values[at];
      const count = Array.isArray(value) ? value.length : 1;
      if (key.kind === "content" || key.kind === "xml") listed = value;
      else if (key.member !== undefined) {
        if (key.member.required && count > 0) required++;
        if (count > 1 && this.checks) this.checkList(frame, key, model);
        if (this.declaresAhead && count > 0 && key.member.uri !== "" && !this.tagOf(key, frame))
          this.prefixedName(frame, key.member.uri, "");
      }
      let to = at;
      for (; to > frame.next && (keys[to - 1] as Key).index > key.index; to--) {
        keys[to] = keys[to - 1] as Key;
        values[to] = values[to - 1];
      }
      keys[to] = key;
      values[to] = value;
    }
    frame.member = undefined;
    const isWhole =
      required === model.children.required.length && requiredAttributes === model.attributes.required.length;
    if (!this.checks) return;
    if (frame.text !== "" && model.text === undefined && !model.type.mixed && !isBlank(frame.text))
      this.fail("the schema allows no text in this element");
    if (!isWhole || model.type.choices || model.type.abstract) this.checkWhole(frame, model, listed);
  }

  /** The key for a list's entries, if the data has a bare list where the schema has a wrapper element. */
  entriesKey({ member }: Key): string | undefined {
    if (!this.fitting || !member || member.repeats) return undefined;
    const [only, ...others] = this.schema.model(member.type).children.byKey.values();
    return only?.repeats && others.length === 0 ? only.key : undefined;
  }

  private indexKeys(model: Model): Memo<Key> {
    const { keys, fitting } = this;
    const table = new Memo<Key>((key) => {
      const meaning = keys.meaningOf(key);
      const isNamed = meaning.kind === "element" || meaning.kind === "attribute";
      const isKnown = model.children.byKey.has(meaning.name) || model.attributes.byKey.has(meaning.name);
      const name = isNamed && fitting && !isKnown ? fitting.rename(meaning.name) : meaning.name;
      const child = meaning.kind === "element" ? model.childFor(name) : undefined;
      // Without a prefix for attributes, and in data, only the schema can tell them from elements.
      const isBare =
        meaning.kind === "element" &&
        !child &&
        (fitting || !keys.marksAttributes) &&
        (model.attributes.byKey.has(name) || /^(xmlns|xsi)(:|$)/.test(name));
      const kind = isBare ? "attribute" : meaning.kind;
      const member = kind === "attribute" ? model.attributes.byKey.get(name) : child;
      const wildcard = kind === "element" ? model.wildcards[0] : undefined;
      const index = (member ?? wildcard)?.index ?? (kind === "comment" ? FIRST : LAST);
      return createKey(key, { kind, name }, member, index);
    });
    this.keysByModel.set(model, table);
    return table;
  }

  private startUndeclared(parent: Frame, frame: Frame, { name }: Key): boolean {
    const { qualifier } = this;
    const outer = parent.model;
    const named = outer && parseClarkName(name);
    const scope = qualifier.scopeOf(frame);
    const place = outer?.wildcards.find(({ wildcard }) =>
      wildcardAllows(wildcard, named?.uri ?? scope.uriOf(prefixOf(name)) ?? ""),
    );
    if (outer && !place && this.checks) this.refuse(`the element ${quote(name)}`, name, outer.children);
    this.follow(frame, place && !place.wildcard?.skips ? this.schema.model(0) : undefined);
    if (named === undefined) return false;
    const prefix = this.schema.prefixFor(named.uri);
    qualifier.start(frame, qualifier.bind(named.uri, named.name, false, scope, prefix));
    return true;
  }

  /** The name with a prefix for its namespace, which the open start tag declares if need be. */
  private prefixedName(frame: Frame, uri: string, local: string): string {
    return this.qualifier.nameIn(frame, uri, local, this.schema.prefixFor(uri));
  }

  /** The value of `xsi:type`, with a prefix that leads to the type. */
  private typeName(frame: Frame, written: string): string {
    const { schema, qualifier } = this;
    const scope = qualifier.scopeOf(frame);
    const type = schema.namedType(written, scope)?.type;
    const given = scope.uriOf(prefixOf(trim(written)));
    if (type === undefined && this.checks && given !== XSD_NAMESPACE) {
      const names = schema.shape.types.flatMap(({ name }) => name ?? []);
      this.fail(`the schema has no type ${quote(written)}${suggest(localNameOf(written), names)}`);
    }
    const uri = type && schema.uriOfType(type);
    return !uri || uri === given ? written : this.prefixedName(frame, uri, type?.name as string);
  }

  private checkList(frame: Frame, key: Key, model: Model): void {
    frame.member = key;
    if (!key.member?.repeats && model.children.byKey.has(key.name) && this.entriesKey(key) === undefined)
      this.fail("the schema allows this element only once here");
    if (model.isOrdered && !model.type.mixed && frame.end - frame.next > 1) {
      const advice = `list them under ${quote(this.keys.content)}`;
      this.fail(`the schema interleaves these children, so their order is needed; ${advice}`);
    }
  }

  private checkWhole(frame: Frame, model: Model, listed: unknown): void {
    const objects = [frame.object, ...(Array.isArray(listed) ? listed.filter(isPlainObject) : [])];
    const present = objects.flatMap((object) =>
      Object.keys(object).flatMap((key) => (isAbsent(object[key]) ? [] : frame.keyTable.get(key))),
    );
    const has = (name: string, kind: KeyKind): boolean =>
      present.some((key) => key.kind === kind && key.name === name);
    if (model.type.abstract) {
      const advice = `name one that derives from it in ${this.keys.attribute("xsi:type")}`;
      this.fail(`the type ${quote(model.type.name ?? "")} is abstract; ${advice}`);
    }
    const attribute = model.attributes.required.find(({ key }) => !has(key, "attribute"));
    if (attribute) this.fail(`the schema requires the attribute ${quote(attribute.key)} here`);
    const isNil = booleanOf(trim(String(frame.object[this.keys.attribute("xsi:nil")])));
    if (isNil || frame.origin === null || (listed !== undefined && !Array.isArray(listed))) return;
    const alternatives = [...model.children.required.map(({ key }) => [key]), ...(model.type.choices ?? [])];
    const lacking = alternatives.find((keys) => !keys.some((key) => has(key, "element")));
    // An unknown key may be the missing one misspelt. That error is more useful, and comes when the key is written.
    const hasUnknown =
      model.wildcards.length === 0 && present.some(({ kind, member }) => kind === "element" && !member);
    if (!lacking || hasUnknown) return;
    const noun = lacking.length > 1 ? "one of the elements" : "the element";
    this.fail(`the schema requires ${noun} ${lacking.slice(0, 8).map(quote).join(", ")} here`);
  }

  private refuse(what: string, name: string, known: Members): never {
    this.fail(`the schema does not allow ${what} here${suggest(localNameOf(name), known.byKey.keys())}`);
  }

  private fail(reason: string): never {
    return this.writer.fail("not-in-schema", reason);
  }
}

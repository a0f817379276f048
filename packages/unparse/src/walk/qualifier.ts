import {
  declarationFault,
  declarationName,
  declaredPrefix,
  getKey,
  groupBy,
  isLocalName,
  isName,
  isPlainObject,
  type Keys,
  Memo,
  NamespaceScope,
  prefixOf,
  quote,
  type Settings,
  shorten,
  XSI_NAMESPACE,
} from "@xmltwin/core";
import { asRecord, isMap, requireText } from "../values.ts";
import type { Writer } from "../write/writer.ts";
import type { Frame } from "./frame.ts";

/** A name as it is to be written, and the declaration that must be added for it, if any. */
export interface Qualified {
  readonly name: string;
  readonly declaration?: readonly [prefix: string, uri: string];
}

const MAX_WARNED = 1000;
const ABSOLUTE_URI = /^[a-z][a-z0-9+.-]*:[^\s<>"]+$/i;

/** Turns expanded names back into prefixed ones, through `namespaces` and the declarations in scope. */
export class Qualifier {
  private readonly splits: Memo<[namespace: string, local: string][]>;
  /** The attributes that this class has written in the open start tag. */
  private readonly written = new Set<string>();
  /** The scope that the last added declaration went into, its element, and the number of its prefix. */
  private lastScope: NamespaceScope | undefined = undefined;
  private lastFrame: Frame | undefined = undefined;
  private lastNumber = 0;
  private readonly urisByName: Map<string | null, string[]>;

  constructor(
    private readonly settings: Settings,
    private readonly keys: Keys,
    private readonly writer: Writer,
    private readonly outerScope: NamespaceScope,
    private readonly unbound = new Set<string>(),
  ) {
    const { namespaces = {} } = settings;
    this.urisByName = groupBy(Object.keys(namespaces), (uri) => namespaces[uri] ?? null);
    this.splits = new Memo((name) => keys.splitsOf(name).filter(([, local]) => isLocalName(local)));
  }

  /** Writes the start of the frame's element. */
  start(frame: Frame, name: string | Qualified): void {
    const qualified = typeof name === "string" ? this.qualify(name, false, this.scopeOf(frame)) : name;
    frame.tag = this.writer.tag(qualified.name);
    this.writer.start(frame.tag);
    this.forget();
    this.declare(frame, qualified);
  }

  /** Call at each start tag that did not go through `start`. */
  forget(): void {
    if (this.written.size > 0) this.written.clear();
  }

  /** The prefixed name for an attribute or a QName in the open start tag, which gets a declaration if it needs one. */
  nameIn(frame: Frame, uri: string, local: string, prefix: string | undefined): string {
    const qualified = this.bind(uri, local, true, this.scopeOf(frame), prefix);
    this.declare(frame, qualified);
    return qualified.name;
  }

  markNil(frame: Frame): void {
    this.write(frame, this.nameIn(frame, XSI_NAMESPACE, "nil", "xsi"), "true", "");
  }

  /** Writes one attribute key, which may be the map of declarations. */
  attribute(frame: Frame, name: string, value: unknown): void {
    const { fail } = this.writer;
    if (name === "xmlns" && (isPlainObject(value) || isMap(value))) {
      for (const [prefix, uri] of this.declarationsIn(value)) {
        const fault = declarationFault(prefix, uri);
        if (fault !== undefined) fail("namespace", fault);
        this.write(frame, declarationName(prefix), uri, name);
      }
      return;
    }
    const qualified =
      declaredPrefix(name) === undefined ? this.qualify(name, true, this.scopeOf(frame)) : { name };
    this.declare(frame, qualified);
    this.write(frame, qualified.name, requireText(value, "an attribute", fail), name);
  }

  qualify(name: string, isAttribute: boolean, scope: NamespaceScope): Qualified {
    const { namespaces, processNamespaces } = this.settings;
    const splits = this.splits.get(name);
    // Without these options, a name that is legal as it stands may well have been read as it stands.
    const expands = processNamespaces || namespaces !== undefined;
    for (const [namespace, local] of splits) {
      const uri = this.uriFor(namespace, scope);
      if (uri !== undefined) return this.bind(uri, local, isAttribute, scope);
    }
    const [uri, local] = splits[0] ?? ["", ""];
    if (ABSOLUTE_URI.test(uri) && (expands || !isName(name)))
      return this.bind(uri, local, isAttribute, scope);
    const prefix = prefixOf(name);
    if (processNamespaces && prefix !== "" && isName(name) && scope.uriOf(prefix) === undefined) {
      this.writer.fail("namespace", `the prefix ${quote(prefix)} is neither declared nor in \`namespaces\``);
    }
    this.checkBound(name, scope);
    return { name };
  }

  /** Warns, once for each prefix, of a name that is written with one that nothing binds. */
  checkBound(name: string, scope: NamespaceScope): void {
    const prefix = name.slice(0, Math.max(name.lastIndexOf(":"), 0));
    if (!this.settings.onWarning || prefix === "" || prefix === "xmlns") return;
    if (scope.uriOf(prefix) !== undefined || this.unbound.has(prefix)) return;
    if (this.unbound.size > MAX_WARNED) return;
    this.unbound.add(prefix);
    const message = prefix.includes(":")
      ? `${quote(name)} looks like an expanded name, and is written as it is; set \`processNamespaces\``
      : `nothing binds the prefix of ${quote(name)}, so most parsers will refuse this XML; declare ${shorten(declarationName(prefix))}`;
    this.writer.warn("namespace", message);
  }

  /** The URI that a key's namespace part stands for, if the options or the scope know it. */
  private uriFor(namespace: string, scope: NamespaceScope): string | undefined {
    const { namespaces, processNamespaces } = this.settings;
    if (namespaces !== undefined) {
      const uris = this.urisByName.get(namespace) ?? [];
      const uri = uris.find((candidate) => scope.prefixOf(candidate, false) !== undefined) ?? uris[0];
      if (uri !== undefined || Object.hasOwn(namespaces, namespace)) return uri ?? namespace;
    }
    const isBound = scope.prefixOf(namespace, false) !== undefined;
    return isBound && (processNamespaces || scope.uriOf(namespace) === undefined) ? namespace : undefined;
  }

  /** The name for a local name in a namespace. `hint` is the prefix to declare, if one is needed. */
  bind(uri: string, local: string, isAttribute: boolean, scope: NamespaceScope, hint?: string): Qualified {
    if (uri === "")
      return isAttribute || !scope.uriOf("") ? { name: local } : { name: local, declaration: ["", ""] };
    const join = (prefix: string): string => (prefix === "" ? local : `${prefix}:${local}`);
    const short = this.settings.namespaces && getKey(this.settings.namespaces, uri);
    const bound = scope.prefixOf(uri, isAttribute, short);
    if (bound !== undefined) return { name: join(bound) };

    // A prefix in use is never rebound: names that are already written may depend on it.
    const isFree = (prefix: string): boolean =>
      scope.uriOf(prefix) === undefined && !(isAttribute && prefix === "") && !declarationFault(prefix, uri);
    let prefix = short === undefined ? (hint ?? "ns1") : (short ?? "");
    // The numbering goes on from the last prefix, so that many declarations on one element are not quadratic.
    if (scope !== this.lastScope) this.lastNumber = 0;
    while (!isFree(prefix)) {
      const fault = declarationFault("ns", uri);
      if (fault !== undefined) this.writer.fail("namespace", fault);
      prefix = `ns${++this.lastNumber}`;
    }
    return { name: join(prefix), declaration: [prefix, uri] };
  }

  private declare(frame: Frame, { declaration }: Qualified): void {
    if (declaration === undefined) return;
    const scope = this.scopeOf(frame);
    if (frame !== this.lastFrame || scope !== this.lastScope)
      frame.scope = new NamespaceScope(new Map(), scope);
    this.lastFrame = frame;
    this.lastScope = frame.scope as NamespaceScope;
    this.lastScope.add(...declaration);
    this.write(frame, declarationName(declaration[0]), declaration[1], "");
  }

  private write(frame: Frame, name: string, value: string, givenName: string): void {
    const isAlsoKey = name !== givenName && getKey(frame.object, this.keys.attribute(name)) !== undefined;
    // With namespace options every key comes through here, so the set alone is enough.
    const { namespaces, processNamespaces } = this.settings;
    const isPlainTwin =
      isAlsoKey && !processNamespaces && !namespaces && !(name === "xmlns" && givenName === "");
    if (this.written.has(name) || isPlainTwin) {
      this.writer.fail("duplicate-attribute", `two keys give the attribute ${quote(name)}`);
    }
    this.written.add(name);
    this.writer.attribute(this.writer.tag(name), value);
  }

  private declarationsIn(value: unknown): [string, string][] {
    const { fail } = this.writer;
    const entries = Object.entries(asRecord(value, fail)).filter(([, uri]) => uri !== undefined);
    return entries.map(([prefix, uri]) => [prefix, requireText(uri, "a namespace URI", fail)]);
  }

  scopeOf(frame: Frame): NamespaceScope {
    if (frame.scope !== undefined) return frame.scope;
    const unknown: Frame[] = [];
    let link: Frame | undefined = frame;
    for (; link !== undefined && link.scope === undefined; link = link.parent) unknown.push(link);
    let scope = link?.scope ?? this.outerScope;
    for (const inner of unknown.reverse()) {
      const declared = this.declaredBy(inner.object);
      if (declared.length > 0) scope = new NamespaceScope(new Map(declared), scope);
      inner.scope = scope;
    }
    return scope;
  }

  private declaredBy(object: Readonly<Record<string, unknown>>): [string, string][] {
    const declared: [string, string][] = [];
    for (const key in object) {
      if (!key.startsWith(this.keys.xmlns) || !Object.hasOwn(object, key)) continue;
      const prefix = declaredPrefix(this.keys.meaningOf(key).name);
      const value = object[key];
      if (prefix === "" && (isPlainObject(value) || isMap(value)))
        declared.push(...this.declarationsIn(value));
      else if (prefix !== undefined && value !== undefined)
        declared.push(...this.declarationsIn({ [prefix]: value }));
    }
    return declared;
  }
}

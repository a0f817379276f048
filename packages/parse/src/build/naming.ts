import {
  DOCUMENT_SCOPE,
  declarationFault,
  declaredPrefix,
  getKey,
  intern,
  isQualifiedName,
  type Keys,
  localNameOf,
  Memo,
  NamespaceScope,
  prefixOf,
  type Settings,
  shorten,
} from "@xmltwin/core";
import type { Cursor } from "../cursor.ts";
import { AttributeList } from "../events.ts";

/** The namespaces that a start tag declares, by prefix. */
export function declarationsIn(attributes: AttributeList): Map<string, string> | undefined {
  let declarations: Map<string, string> | undefined;
  for (let index = 0; index < attributes.length; index++) {
    const prefix = declaredPrefix(attributes.names[index] as string);
    if (prefix === undefined) continue;
    declarations ??= new Map();
    declarations.set(prefix, attributes.values[index] as string);
  }
  return declarations;
}

/** The scope inside an element with these attributes. */
export function scopeIn(attributes: AttributeList, outer: NamespaceScope): NamespaceScope {
  const declarations = attributes.length === 0 ? undefined : declarationsIn(attributes);
  return declarations ? new NamespaceScope(declarations, outer) : outer;
}

interface NameParts {
  readonly prefix: string;
  readonly local: string;
  readonly isQualified: boolean;
  /** The name's last expansion; the same name nearly always has the same one. */
  uri: string | undefined;
  expanded: string;
}

/** Renames elements and attributes for `processNamespaces` and `stripPrefixes`. */
export class Naming {
  /** The last start tag's attributes under their new names, without the declarations. */
  readonly attributes = new AttributeList();
  /** The last start tag's declarations, if the value is to hold them. */
  declarations: Map<string, string> | undefined = undefined;
  scope: NamespaceScope = DOCUMENT_SCOPE;
  private readonly outerScopes: NamespaceScope[] = [];
  private readonly parts = new Memo<NameParts>((name) => ({
    prefix: prefixOf(name),
    local: intern(localNameOf(name)),
    isQualified: isQualifiedName(name),
    uri: undefined,
    expanded: name,
  }));

  constructor(
    private readonly settings: Settings,
    private readonly keys: Keys,
    private readonly cursor: Cursor,
  ) {}

  /** Takes a start tag, and returns the element's new name. */
  enter(name: string, given: AttributeList): string {
    const { attributes, settings } = this;
    const declarations = declarationsIn(given);
    this.outerScopes.push(this.scope);
    if (declarations) this.declare(declarations);
    this.declarations = settings.stripPrefixes ? undefined : declarations;

    attributes.clear();
    for (let index = 0; index < given.length; index++) {
      const written = given.names[index] as string;
      if (declarations && declaredPrefix(written) !== undefined) continue;
      let renamed = this.rename(written, true, this.scope);
      if (renamed !== written && (attributes.has(renamed) || given.has(renamed))) {
        renamed = this.settleCollision(written, renamed, given);
      }
      attributes.push(renamed, given.values[index] as string);
    }
    return this.rename(name, false, this.scope);
  }

  leave(): void {
    this.scope = this.outerScopes.pop() as NamespaceScope;
  }

  rename(name: string, isAttribute: boolean, scope: NamespaceScope): string {
    const { processNamespaces, stripPrefixes, namespaces } = this.settings;
    const parts = this.parts.get(name);
    if (!processNamespaces) return parts.local;
    const { prefix, local } = parts;
    const uri = prefix === "" ? (isAttribute ? "" : (scope.uriOf("") ?? "")) : scope.uriOf(prefix);
    if (uri === undefined || !parts.isQualified) {
      const reason = parts.isQualified
        ? `the prefix of ${shorten(name)} is not declared; add xmlns:${shorten(prefix)}="…", or turn off \`processNamespaces\``
        : `${shorten(name)} is not a legal name in a document with namespaces`;
      this.cursor.mend("namespace", reason, "the name is kept as written");
      return name;
    }
    if (stripPrefixes || uri === "") return local;
    const short = namespaces && getKey(namespaces, uri);
    // Where two prefixes share the URI, an expanded name would be written back with the other one.
    if (this.settings.lossless && scope.prefixOf(uri, isAttribute, short) !== prefix) return name;
    if (parts.uri !== uri) {
      parts.uri = uri;
      parts.expanded = this.keys.expandedName(short === undefined ? uri : (short ?? ""), local);
    }
    return parts.expanded;
  }

  private declare(declarations: Map<string, string>): void {
    for (const [prefix, uri] of declarations) {
      const fault = this.settings.processNamespaces ? declarationFault(prefix, uri) : undefined;
      if (fault !== undefined) {
        this.cursor.mend("namespace", fault, "left out");
        declarations.delete(prefix);
      }
      // A copy, since keys are built from it and outlive the chunk.
      else declarations.set(prefix, intern(uri));
    }
    this.scope = new NamespaceScope(declarations, this.scope);
  }

  /** Two attributes would get one key, so this one keeps its prefix. */
  private settleCollision(written: string, renamed: string, given: AttributeList): string {
    const { scope } = this;
    const uri = scope.uriOf(prefixOf(written));
    const isTwin = ([other]: [string, string]): boolean =>
      other !== written &&
      other.includes(":") &&
      localNameOf(other) === localNameOf(written) &&
      scope.uriOf(prefixOf(other)) === uri;
    if (this.settings.processNamespaces && [...given].some(isTwin)) {
      const reason = `the attribute ${shorten(written)} is given twice, under two prefixes of one namespace`;
      this.cursor.mend("duplicate-attribute", reason, "this one keeps its prefix");
    } else {
      const message = `two attributes would have the name ${shorten(renamed)}, so ${shorten(written)} keeps its prefix`;
      this.cursor.warn("key-collision", message);
    }
    return written;
  }
}

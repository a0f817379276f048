import {
  clarkName,
  type DeclaredType,
  declaredPrefix,
  getKey,
  intern,
  localNameOf,
  Memo,
  type Model,
  type NamespaceScope,
  prefixOf,
  quote,
  type Schema,
  shorten,
  wildcardAllows,
  XSI_NAMESPACE,
} from "@xmltwin/core";
import type { Cursor } from "../cursor.ts";
import { AttributeList } from "../events.ts";
import type { Frame, FrameStack } from "./frame.ts";
import { xsiAttribute } from "./xsi.ts";

/** What is known of a name as it is written. */
interface WrittenName {
  readonly prefix: string;
  readonly local: string;
  /** Its URI in the last scope that it was seen in. */
  scope: NamespaceScope | undefined;
  uri: string | undefined;
}

/** Follows a schema's shape through a document: it names the keys, and tells each frame what its element is. */
export class Guide {
  /** The last start tag's attributes under their keys, and the type of each that the schema declares. */
  readonly attributes = new AttributeList();
  readonly attributeTypes: (DeclaredType | undefined)[] = [];
  private readonly warned = new Set<string>();
  private readonly names = new Memo<WrittenName>((name) => ({
    prefix: prefixOf(name),
    local: intern(localNameOf(name)),
    scope: undefined,
    uri: undefined,
  }));

  constructor(
    readonly schema: Schema,
    private readonly stack: FrameStack,
    private readonly cursor: Cursor,
  ) {
    (stack.frames[0] as Frame).model = schema.document;
  }

  /** Takes a start tag whose frame has its scope, and sets the frame's key. */
  enter(name: string, given: AttributeList, parent: Frame, frame: Frame, depth: number): void {
    const outer = parent.model;
    frame.key = name;
    frame.member = frame.model = undefined;
    frame.tier = 0;
    if (outer !== undefined) this.place(name, outer, parent, frame, depth);
    const named =
      given.length > 0 && frame.member !== undefined ? xsiAttribute(given, "type", frame.scope) : undefined;
    if (named !== undefined) frame.model = this.schema.namedType(named, frame.scope) ?? frame.model;
    this.attributes.clear();
    for (let index = 0; index < given.length; index++)
      this.addAttribute(given.names[index] as string, given.values[index] as string, frame, depth, given);
  }

  /** The key that an attribute has on an element of this model. */
  attributeKey(name: string, model: Model, scope: NamespaceScope): string {
    const { local, prefix } = this.names.get(name);
    const uri = prefix === "" ? "" : scope.uriOf(prefix);
    const key =
      model.attributes.find(uri, local)?.key ?? (uri === XSI_NAMESPACE ? `xsi:${local}` : undefined);
    return key ?? (model.attributes.byKey.has(name) && uri !== undefined ? clarkName(uri, local) : name);
  }

  private place(name: string, outer: Model, parent: Frame, frame: Frame, depth: number): void {
    const written = this.names.get(name);
    if (written.scope !== frame.scope) {
      written.scope = frame.scope;
      written.uri = intern(frame.scope.uriOf(written.prefix) ?? "");
    }
    const { uri = "", local } = written;
    let found: ReturnType<Model["throughWildcard"]> = outer.children.find(uri, local);
    if (outer.wildcards.length > 0) {
      // A declared name that comes again, or too late, can only be the wildcard's.
      const isPast =
        found !== undefined &&
        !outer.isOrdered &&
        (found.tier < parent.tier ||
          (!found.repeats && getKey(parent.object ?? {}, found.key) !== undefined));
      if (found === undefined || isPast) found = outer.throughWildcard(uri, local) ?? found;
      parent.tier = found?.tier ?? parent.tier;
    }
    if (found === undefined) {
      const inOther = outer.children.byKey.get(local);
      this.warnOnce(
        `the element <${shorten(name)}>`,
        depth - 1,
        inOther ? `; the schema's is in the namespace ${quote(inOther.uri)}` : "",
      );
    } else if ("type" in found) {
      frame.key = found.key;
      frame.member = found;
      frame.model = this.schema.model(found.type);
    } else {
      if (outer.childFor(name)) frame.key = clarkName(uri, local);
      // What the schema declares globally is checked at any depth below a wildcard.
      if (!found.wildcard?.skips) frame.model = this.schema.model(0);
    }
  }

  private addAttribute(name: string, value: string, frame: Frame, depth: number, given: AttributeList): void {
    const { model, member, scope } = frame;
    const isDeclaration = declaredPrefix(name) !== undefined;
    const key =
      model === undefined || member === undefined || isDeclaration
        ? name
        : this.attributeKey(name, model, scope);
    const declared = member && model?.attributes.byKey.get(key);
    if (member && model && !declared) {
      // Text must not become an object for a declaration that only its element's name needed.
      if (
        isDeclaration &&
        !model.isComplex &&
        model.text !== "qname" &&
        given.names.slice(0, given.length).every((one) => declaredPrefix(one) !== undefined)
      )
        return;
      const uri = prefixOf(name) && scope.uriOf(prefixOf(name));
      if (!isDeclaration && uri !== XSI_NAMESPACE && !wildcardAllows(model.type.anyAttribute, uri ?? ""))
        this.warnOnce(`the attribute ${shorten(name)}`, depth, "");
    }
    this.attributeTypes[this.attributes.length] = declared && this.schema.shape.types[declared.type];
    this.attributes.push(key, value);
  }

  private warnOnce(what: string, depth: number, hint: string): void {
    const where = depth === 0 ? "as a root" : `in <${shorten(this.stack.keyAt(depth - 1))}>`;
    const message = `the schema does not allow ${what} ${where}, so it is read by the plain convention${hint}`;
    if (this.warned.size >= 1000) this.warned.clear();
    if (this.warned.size < this.warned.add(message).size) this.cursor.warn("not-in-schema", message);
  }
}

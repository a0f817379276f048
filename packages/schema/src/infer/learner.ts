import {
  DOCUMENT_SCOPE,
  declaredPrefix,
  detach,
  isBlank,
  type Keys,
  keysFor,
  localNameOf,
  type Named,
  NamespaceScope,
  prefixOf,
  type Settings,
  trim,
  XSI_NAMESPACE,
} from "@xmltwin/core";
import { type AttributeList, type Cursor, declarationsIn, type Handler, Naming } from "@xmltwin/parse";
import { MAX_TYPED_LENGTH, typeOfText, widen } from "../text-types.ts";
import { type AttributeTally, type ByWrittenName, ElementTally, Link } from "./tally.ts";

/** What all the samples add to. */
export class Census {
  readonly document = new ElementTally("", { name: "", namespace: "" });
  /** By the element's name and its parent's. */
  readonly elements = new Map<string, ElementTally>();
  /** Numbers the elements as they open. */
  serial = 0;
}

interface Open {
  readonly tally: ElementTally;
  readonly scope: NamespaceScope;
  readonly serial: number;
  readonly preserves: boolean;
  /** Where this element's entries in `stamped` begin. */
  readonly firstStamped: number;
  previous: Link | undefined;
  /** Enough of the text to tell its type. */
  text: string;
  hasText: boolean;
}

function resolve(written: string, scope: NamespaceScope, isAttribute: boolean): Named {
  const prefix = prefixOf(written);
  const namespace = prefix === "" ? (isAttribute ? "" : (scope.uriOf("") ?? "")) : scope.uriOf(prefix);
  return {
    name: detach(localNameOf(written)),
    namespace: namespace === undefined ? null : detach(namespace),
  };
}

function identify(key: string | null, { name, namespace }: Named): string {
  return JSON.stringify([key, name, namespace]);
}

function remember<T>(cache: ByWrittenName<T>, written: string, scope: NamespaceScope, found: T): T {
  cache.set(detach(written), { scope, found });
  return found;
}

/** Adds one sample to the census. It builds no values, so its memory grows only with the shape. */
export class Learner implements Handler {
  private readonly keys: Keys;
  private readonly naming: Naming | undefined;
  private readonly ancestors: Open[] = [];
  /** Links with their earlier stamps. In a recursive shape, an inner element must give them back. */
  private readonly stamped: Link[] = [];
  private readonly earlierStamps: number[] = [];
  private current: Open;

  constructor(
    private readonly census: Census,
    private readonly settings: Settings,
    cursor: Cursor,
  ) {
    const renames = settings.processNamespaces || settings.stripPrefixes;
    this.keys = keysFor(settings);
    this.naming = renames ? new Naming(settings, this.keys, cursor) : undefined;
    this.current = this.enter(census.document, DOCUMENT_SCOPE, false);
  }

  open(name: string, attributes: AttributeList): void {
    const parent = this.current;
    const declarations = attributes.length > 0 ? declarationsIn(attributes) : undefined;
    const scope = declarations ? new NamespaceScope(declarations, parent.scope) : parent.scope;
    const known = parent.tally.writtenChildren.get(name);
    const link = known?.scope === scope ? known.found : this.findLink(parent.tally, name, scope);
    if (link.stamp === parent.serial) link.child.repeats = true;
    else {
      this.stamped.push(link);
      this.earlierStamps.push(link.stamp);
      link.stamp = parent.serial;
      link.count++;
    }
    if (parent.previous !== link) parent.previous?.followers.add(link);
    parent.previous = link;

    const space = attributes.get("xml:space");
    this.ancestors.push(parent);
    this.current = this.enter(
      link.child,
      scope,
      space === "preserve" || (space !== "default" && parent.preserves),
    );
    for (let index = 0; index < attributes.length; index++) {
      this.addAttribute(
        attributes.names[index] as string,
        attributes.values[index] as string,
        index >= attributes.length - attributes.defaults,
      );
    }
  }

  close(): void {
    const { tally, text, hasText, previous, preserves, firstStamped } = this.current;
    const trims = this.settings.stripWhitespace && (previous !== undefined || !preserves);
    if (trims ? hasText : text !== "") {
      tally.withText++;
      tally.mixed ||= hasText && previous !== undefined;
      if (previous !== undefined || text.length > 8 * MAX_TYPED_LENGTH) tally.text = "string";
      else if (tally.text !== "string") {
        const type = typeOfText(trims ? trim(text) : text);
        // libxml2 refuses a date with white space around it.
        tally.text = type.startsWith("date") && trim(text) !== text ? "string" : widen(tally.text, type);
      }
    }
    while (this.stamped.length > firstStamped)
      (this.stamped.pop() as Link).stamp = this.earlierStamps.pop() as number;
    this.current = this.ancestors.pop() as Open;
  }

  wantsBlank(): boolean {
    const { hasText, preserves } = this.current;
    return hasText || preserves || !this.settings.stripWhitespace;
  }

  text(text: string): void {
    const { current } = this;
    current.hasText ||= !isBlank(text);
    if (current.text.length <= 8 * MAX_TYPED_LENGTH) current.text += text;
  }

  cdata(text: string): void {
    this.text(text);
  }

  private enter(tally: ElementTally, scope: NamespaceScope, preserves: boolean): Open {
    tally.count++;
    const serial = ++this.census.serial;
    const firstStamped = this.stamped.length;
    return { tally, scope, serial, preserves, firstStamped, previous: undefined, text: "", hasText: false };
  }

  private findLink(parent: ElementTally, written: string, scope: NamespaceScope): Link {
    const { elements } = this.census;
    const key = detach(this.naming?.rename(written, false, scope) ?? written);
    const named = resolve(written, scope, false);
    const id = identify(parent.key, parent.named) + identify(key, named);
    const child = elements.get(id) ?? new ElementTally(key, named);
    const link = parent.links.get(child) ?? new Link(child);
    elements.set(id, child);
    parent.links.set(child, link);
    return remember(parent.writtenChildren, written, scope, link);
  }

  private addAttribute(written: string, value: string, isDefault: boolean): void {
    const { tally, scope, serial } = this.current;
    const known = tally.writtenAttributes.get(written);
    const attribute = known?.scope === scope ? known.found : this.findAttribute(tally, written, scope);
    if (attribute.stamp !== serial) attribute.count += Number(!isDefault);
    attribute.stamp = serial;
    if (attribute.type !== "string" && attribute.type !== "prefixes") {
      attribute.type = widen(attribute.type, typeOfText(value));
    }
    if (attribute.namespace !== XSI_NAMESPACE) return;
    tally.nillable ||= attribute.name === "nil";
    if (attribute.name !== "type") return;
    const type = resolve(trim(value), scope, false);
    tally.schemaTypes.set(identify(null, type), type);
  }

  private findAttribute(tally: ElementTally, written: string, scope: NamespaceScope): AttributeTally {
    const { keys, naming, settings } = this;
    const isDeclaration = declaredPrefix(written) !== undefined;
    const isGathered = isDeclaration && naming !== undefined;
    const name = isGathered
      ? "xmlns"
      : isDeclaration
        ? written
        : (naming?.rename(written, true, scope) ?? written);
    const isDropped = !settings.xmlAttribs || (isDeclaration && settings.stripPrefixes);
    const key = isDropped ? null : keys.attribute(name);
    const named = isDeclaration ? { name: detach(name), namespace: "" } : resolve(written, scope, true);
    const type = isGathered ? "prefixes" : isDeclaration ? "string" : null;
    const id = identify(key, named);
    const attribute = tally.attributes.get(id) ?? { key, ...named, isDeclaration, type, count: 0, stamp: 0 };
    tally.attributes.set(id, attribute);
    return remember(tally.writtenAttributes, written, scope, attribute);
  }
}

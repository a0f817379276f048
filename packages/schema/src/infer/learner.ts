import {
  type Convention,
  conventionOf,
  DOCUMENT_SCOPE,
  declaredPrefix,
  detach,
  isBlank,
  localNameOf,
  type Named,
  type NamespaceScope,
  preservesSpace,
  type Rule,
  type Settings,
  scopeIn,
  trim,
  trimsText,
  XML_SPACE,
  XSI_NAMESPACE,
} from "@xmltwin/core";
import { type AttributeList, type Cursor, type Handler, StartTag } from "@xmltwin/parse";
import { MAX_TYPED_LENGTH, typeOfText, widen } from "../text-types.ts";
import { type AttributeTally, ChildTally, ElementTally } from "./tally.ts";

/** What all the samples add to. */
export class Tallies {
  readonly document = new ElementTally("", { name: "", namespace: "" });
  /** By the element's name and its parent's. */
  readonly elements = new Map<string, ElementTally>();
  /** Numbers the elements as they open. */
  serial = 0;
}

/** Takes the counts of omitted elements, which are in no shape. */
const UNCOUNTED = new ElementTally("", { name: "", namespace: "" });

interface OpenElement {
  readonly tally: ElementTally;
  readonly rule: Rule;
  readonly scope: NamespaceScope;
  readonly serial: number;
  readonly preserves: boolean;
  /** Where this element's entries in `stamped` begin. */
  readonly firstStamped: number;
  previous: ChildTally | undefined;
  /** Enough of the text to tell its type. */
  text: string;
  hasText: boolean;
  hasChildren: boolean;
}

function resolve(written: string, scope: NamespaceScope, isAttribute: boolean): Named {
  const namespace = scope.namespaceOf(written, isAttribute);
  return {
    name: detach(localNameOf(written)),
    namespace: namespace === undefined ? null : detach(namespace),
  };
}

function identify(key: string | null, { name, namespace }: Named): string {
  return JSON.stringify([key, name, namespace]);
}

/** Adds one sample to the tallies. It builds no values, so its memory grows only with the shape. */
export class Learner implements Handler {
  private readonly convention: Convention;
  private readonly tag: StartTag;
  private readonly ancestors: OpenElement[] = [];
  /** Links with their earlier stamps, which are restored when an element closes, since a shape can be recursive. */
  private readonly stamped: ChildTally[] = [];
  private readonly earlierStamps: number[] = [];
  private current: OpenElement;

  constructor(
    private readonly tallies: Tallies,
    settings: Settings,
    cursor: Cursor,
  ) {
    this.convention = conventionOf(settings);
    this.tag = new StartTag(this.convention, cursor);
    this.current = this.enter(tallies.document, this.convention.document, DOCUMENT_SCOPE, false);
  }

  open(name: string, attributes: AttributeList): void {
    const parent = this.current;
    const rule = this.tag.ruleFor(parent.rule, name, attributes);
    this.tag.read(rule, attributes);
    let { scope, preserves } = parent;
    if (attributes.length > 0) {
      scope = scopeIn(attributes, scope);
      preserves = preservesSpace(attributes.get(XML_SPACE), preserves);
    }
    parent.hasChildren = true;
    this.ancestors.push(parent);
    if (rule.content === "omitted") {
      this.current = this.enter(UNCOUNTED, rule, scope, preserves);
      return;
    }
    const link =
      parent.tally.writtenChildren.get(name, rule.key, scope) ?? this.findChild(parent.tally, rule, scope);
    if (link.stamp === parent.serial) link.child.repeats = true;
    else {
      this.stamped.push(link);
      this.earlierStamps.push(link.stamp);
      link.stamp = parent.serial;
      link.count++;
    }
    if (parent.previous !== link) parent.previous?.followers.add(link);
    parent.previous = link;

    this.current = this.enter(link.child, rule, scope, preserves);
    for (let index = 0; index < attributes.length; index++) this.addAttribute(attributes, index);
  }

  close(): void {
    const { tally, rule, text, hasText, hasChildren, previous, preserves, firstStamped } = this.current;
    const trims = trimsText(rule, preserves, hasChildren);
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
      (this.stamped.pop() as ChildTally).stamp = this.earlierStamps.pop() as number;
    this.current = this.ancestors.pop() as OpenElement;
  }

  wantsBlank(): boolean {
    const { rule, hasText, hasChildren, preserves } = this.current;
    return hasText || !trimsText(rule, preserves, hasChildren);
  }

  text(text: string): void {
    const { current } = this;
    current.hasText ||= !isBlank(text);
    if (current.text.length <= 8 * MAX_TYPED_LENGTH) current.text += text;
  }

  cdata(text: string): void {
    this.text(text);
  }

  private enter(tally: ElementTally, rule: Rule, scope: NamespaceScope, preserves: boolean): OpenElement {
    tally.count++;
    const serial = ++this.tallies.serial;
    const firstStamped = this.stamped.length;
    return {
      tally,
      rule,
      scope,
      serial,
      preserves,
      firstStamped,
      previous: undefined,
      text: "",
      hasText: false,
      hasChildren: false,
    };
  }

  private findChild(parent: ElementTally, { name, key }: Rule, scope: NamespaceScope): ChildTally {
    const { elements } = this.tallies;
    const named = resolve(name, scope, false);
    const id = identify(parent.key, parent.named) + identify(key, named);
    const child = elements.get(id) ?? new ElementTally(key, named);
    const link = parent.links.get(child) ?? new ChildTally(child);
    elements.set(id, child);
    parent.links.set(child, link);
    return parent.writtenChildren.set(name, key, scope, link);
  }

  private addAttribute({ names, values, length, defaults }: AttributeList, index: number): void {
    const { tally, rule, scope, serial } = this.current;
    const { keys, keepsAttributes } = this.convention;
    const written = names[index] as string;
    const value = values[index] as string;
    const own = this.tag.attributes[index];
    const isInOneObject =
      rule.declarations !== undefined && keepsAttributes && declaredPrefix(written) !== undefined;
    const key = isInOneObject ? keys.xmlns : own?.isStored ? own.key : null;
    const attribute =
      tally.writtenAttributes.get(written, key, scope) ?? this.findAttribute(tally, written, key, scope);
    const isDefault = index >= length - defaults;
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

  private findAttribute(
    tally: ElementTally,
    written: string,
    key: string | null,
    scope: NamespaceScope,
  ): AttributeTally {
    const isDeclaration = declaredPrefix(written) !== undefined;
    const isInOneObject = isDeclaration && this.convention.renames;
    const named = isDeclaration
      ? { name: isInOneObject ? "xmlns" : detach(written), namespace: "" }
      : resolve(written, scope, true);
    const type = isInOneObject ? "prefixes" : isDeclaration ? "string" : null;
    const id = identify(key, named);
    const attribute = tally.attributes.get(id) ?? { key, ...named, isDeclaration, type, count: 0, stamp: 0 };
    tally.attributes.set(id, attribute);
    return tally.writtenAttributes.set(written, key, scope, attribute);
  }
}

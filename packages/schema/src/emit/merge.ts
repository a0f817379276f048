// A shape tells elements apart by both key and namespace. TypeScript sees only the key, and XML Schema only the
// name and namespace, so each emitter first merges the elements that it cannot tell apart.

import {
  type AttributeShape,
  type ElementShape,
  groupBy,
  type Named,
  type Shape,
  type TextType,
} from "@xmltwin/core";
import { widen } from "../text-types.ts";

export interface MergedElement extends Omit<ElementShape, "children"> {
  /** The parent's key; `undefined` for a root. */
  readonly parentKey: string | undefined;
  children: { readonly element: MergedElement; readonly optional: boolean }[];
}

/** Nodes with the same id are merged. `null` leaves an attribute out. */
export type Identify = (named: Named & { key: string | null; isDeclaration?: boolean }) => string | null;

function mergeAttributes(members: ElementShape[], identify: Identify): AttributeShape[] {
  const all = members.flatMap((member) => member.attributes.map((attribute) => ({ member, attribute })));
  return [...groupBy(all, ({ attribute }) => identify(attribute))].flatMap(([id, group]) => {
    const first = group[0]?.attribute as AttributeShape;
    const types = group.map(({ attribute }) => attribute.type as TextType);
    const requiredIn = new Set(
      group.filter(({ attribute }) => !attribute.optional).map(({ member }) => member),
    );
    return id === null
      ? []
      : { ...first, type: types.reduce(widen), optional: requiredIn.size < members.length };
  });
}

/** Leaves `children` empty, since they can be linked only when all elements are merged. */
function mergeElements(
  members: ElementShape[],
  parentKey: string | undefined,
  identify: Identify,
): MergedElement {
  const some = (flag: "repeats" | "empty" | "mixed" | "nillable"): boolean =>
    members.some((member) => member[flag]);
  const texts = members.flatMap(({ text }) => text ?? []);
  return {
    ...(members[0] as ElementShape),
    parentKey,
    repeats: some("repeats"),
    empty: some("empty"),
    mixed: some("mixed"),
    nillable: some("nillable"),
    text: texts.length > 0 ? texts.reduce(widen) : null,
    schemaTypes: members.flatMap(({ schemaTypes }) => schemaTypes),
    attributes: mergeAttributes(members, identify),
    children: [],
  };
}

/** The merged elements, in the order in which they were first seen. */
export function merge(shape: Shape, identify: Identify): MergedElement[] {
  const { elements } = shape;
  const parents = new Map<ElementShape, ElementShape>();
  for (const parent of elements)
    for (const { element } of parent.children) parents.set(elements[element] as ElementShape, parent);
  const idOf = (element: ElementShape): string => {
    const parent = parents.get(element);
    return JSON.stringify([parent && identify(parent), identify(element)]);
  };
  const groups = [...groupBy(elements, idOf).values()];
  const mergedOf = new Map<ElementShape | undefined, MergedElement>();
  for (const members of groups) {
    const merged = mergeElements(members, parents.get(members[0] as ElementShape)?.key, identify);
    for (const member of members) mergedOf.set(member, merged);
  }

  return groups.map((members) => {
    const merged = mergedOf.get(members[0]) as MergedElement;
    const lists = members.map(({ children }) =>
      children.map(({ element, optional }) => ({
        element: mergedOf.get(elements[element]) as MergedElement,
        optional,
      })),
    );
    const links = lists.flatMap((list, member) => list.map((link) => ({ ...link, member })));
    for (const [element, group] of groupBy(links, (link) => link.element)) {
      // If one parent has two children that were merged, a document may hold both.
      element.repeats ||= new Set(group.map(({ member }) => member)).size < group.length;
      const requiredIn = new Set(group.filter(({ optional }) => !optional).map(({ member }) => member));
      merged.children.push({ element, optional: requiredIn.size < members.length });
    }
    const hasSameOrder = (list: MergedElement["children"]): boolean =>
      list.length === 0 ||
      (list.length === merged.children.length &&
        list.every((link, at) => link.element === merged.children[at]?.element));
    merged.ordered = members.every(({ ordered }) => ordered) && lists.every(hasSameOrder);
    return merged;
  });
}

/** An element with attributes or children is read as an object, and needs a complex type. */
export function isObject({ attributes, children }: MergedElement): boolean {
  return attributes.length + children.length > 0;
}

// A shape tells elements apart by both key and namespace. A parsed value sees only the key, and
// a schema only the namespace, so each first merges what it cannot tell apart.

import {
  type AttributeShape,
  type ElementShape,
  groupBy,
  type Named,
  type Shape,
  type TextType,
} from "@xmltwin/core";
import { widen } from "../text-types.ts";

export interface Merged extends Omit<ElementShape, "children"> {
  /** The parent's key; `undefined` for a root. */
  readonly parentKey: string | undefined;
  children: { readonly element: Merged; readonly optional: boolean }[];
}

/** What identifies an element or an attribute; `null` leaves an attribute out. */
export type Label = (named: Named & { key: string | null; isDeclaration?: boolean }) => string | null;

function mergeAttributes(members: ElementShape[], label: Label): AttributeShape[] {
  const all = members.flatMap((member) => member.attributes.map((attribute) => ({ member, attribute })));
  return [...groupBy(all, ({ attribute }) => label(attribute))].flatMap(([id, group]) => {
    const first = group[0]?.attribute as AttributeShape;
    const types = group.map(({ attribute }) => attribute.type as TextType);
    const sure = new Set(group.filter(({ attribute }) => !attribute.optional).map(({ member }) => member));
    return id === null ? [] : { ...first, type: types.reduce(widen), optional: sure.size < members.length };
  });
}

function mergeOwn(members: ElementShape[], parentKey: string | undefined, label: Label): Merged {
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
    attributes: mergeAttributes(members, label),
    children: [],
  };
}

/** The merged elements, in the order in which they were first seen. */
export function merge(shape: Shape, label: Label): Merged[] {
  const { elements } = shape;
  const parents = new Map<ElementShape, ElementShape>();
  for (const parent of elements)
    for (const { element } of parent.children) parents.set(elements[element] as ElementShape, parent);
  const idOf = (element: ElementShape): string => {
    const parent = parents.get(element);
    return JSON.stringify([parent && label(parent), label(element)]);
  };
  const groups = [...groupBy(elements, idOf).values()];
  const mergedOf = new Map<ElementShape | undefined, Merged>();
  for (const members of groups) {
    const merged = mergeOwn(members, parents.get(members[0] as ElementShape)?.key, label);
    for (const member of members) mergedOf.set(member, merged);
  }

  return groups.map((members) => {
    const merged = mergedOf.get(members[0]) as Merged;
    const lists = members.map(({ children }) =>
      children.map(({ element, optional }) => ({
        element: mergedOf.get(elements[element]) as Merged,
        optional,
      })),
    );
    const links = lists.flatMap((list, member) => list.map((link) => ({ ...link, member })));
    for (const [element, group] of groupBy(links, (link) => link.element)) {
      // Two spellings under one parent may have stood side by side.
      element.repeats ||= new Set(group.map(({ member }) => member)).size < group.length;
      const sure = new Set(group.filter(({ optional }) => !optional).map(({ member }) => member));
      merged.children.push({ element, optional: sure.size < members.length });
    }
    const agrees = (list: Merged["children"]): boolean =>
      list.length === 0 ||
      (list.length === merged.children.length &&
        list.every((link, at) => link.element === merged.children[at]?.element));
    merged.ordered = members.every(({ ordered }) => ordered) && lists.every(agrees);
    return merged;
  });
}

export function mergeByKey(shape: Shape): Merged[] {
  return merge(shape, ({ key }) => key);
}

/** Whether the element is an object in a value, for a shape merged by key. */
export function isObject({ attributes, children }: Merged): boolean {
  return attributes.length + children.length > 0;
}

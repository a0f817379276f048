import { attributeStep, declarationName, declaredPrefix, NamespaceScope, pathStep } from "@xmltwin/core";
import { scanStartTag, type WrittenAttribute } from "@xmltwin/document";
import type { Parts } from "./parts.ts";
import type { Site, Workspace } from "./workspace.ts";

type Values = Parts["attributes"];

export function haveChanged(before: Values, after: Values): boolean {
  return before.size !== after.size || [...before].some(([name, value]) => after.get(name) !== value);
}

/** Changes, removes and adds attributes in the start tag. Returns the scope inside the element. */
export function editAttributes(work: Workspace, site: Site, before: Values, after: Values): NamespaceScope {
  const { writer, tree } = work;
  const { node } = site;

  const tag = scanStartTag(work.text, tree.start(node));
  const readAs = ({ name }: WrittenAttribute): string => work.parsed.attributeKeyOf(node, name);
  // An attribute keeps its prefix in the value if it would collide with another without it.
  const find = (name: string): WrittenAttribute | undefined =>
    tag.attributes.find((one) => one.name === name && readAs(one) === name) ??
    tag.attributes.find((one) => readAs(one) === name) ??
    tag.attributes.find((one) => one.name === name);

  const removed = new Set([...before.keys()].filter((name) => !after.has(name)));
  const names = [...after.keys()];
  let { scope } = site;
  for (const [index, name] of names.entries()) {
    const value = after.get(name) as string;
    if (value === before.get(name)) continue;
    work.path = () => site.path + pathStep(attributeStep(name));
    const written = find(name);
    if (written) {
      work.setAttribute(written, value);
      continue;
    }
    // It stands where the value has it: before the next one that stays.
    const next = find(names.find((other, at) => at > index && before.has(other)) ?? "");

    const qualified =
      declaredPrefix(name) === undefined ? work.qualify({ ...site, scope }, name, true) : { name };
    if (qualified.declaration) {
      work.addAttribute(node, tag, declarationName(qualified.declaration[0]), qualified.declaration[1], next);
      scope = new NamespaceScope(new Map([qualified.declaration]), scope);
    }
    const renamed = qualified.declaration
      ? undefined
      : [...removed].find((old) => before.get(old) === value && find(old));
    if (renamed === undefined) work.addAttribute(node, tag, qualified.name, value, next);
    else if (removed.delete(renamed)) work.renameAttribute(find(renamed) as WrittenAttribute, qualified.name);
  }
  for (const name of removed) {
    work.path = () => site.path + pathStep(attributeStep(name));
    const reason = "this attribute is a default of the DTD, so it cannot be removed";
    work.replace(find(name) ?? writer.fail("cannot-patch", reason), "");
  }
  work.path = () => site.path;
  return scope;
}

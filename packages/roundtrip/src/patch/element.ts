import { DOCUMENT_SCOPE, declaredPrefix, NamespaceScope } from "@xmltwin/core";
import { scalarText, simplify } from "@xmltwin/unparse";
import { scanStartTag } from "../start-tag.ts";
import { editAttributes, haveChanged } from "./attributes.ts";
import { editListedContent, editPlainContent } from "./content.ts";
import { isSame } from "./equality.ts";
import { type Parts, partsOf } from "./parts.ts";
import type { SourceNode } from "./recording.ts";
import type { EditElement } from "./siblings.ts";
import type { Site, Workspace } from "./workspace.ts";

interface Task {
  /** The element's node and path, with its parent's scope and `xml:space`. */
  readonly outer: Site;
  readonly oldValue: unknown;
  readonly newValue: unknown;
}

/** Finds the edits that turn the recorded document into `value`. */
export function editDocument(work: Workspace, value: unknown): void {
  const { document } = work.recording;
  const outer = { node: document, path: "", scope: DOCUMENT_SCOPE, preserves: false };
  // A list that grows as it is read, since recursion would overflow the stack before `maxDepth`.
  const tasks: Task[] = [{ outer, oldValue: document.value, newValue: value }];
  for (const task of tasks) edit(work, task, tasks);
}

function edit(work: Workspace, { outer, oldValue, newValue }: Task, tasks: Task[]): void {
  const { node, path } = outer;
  const { convention, writer, recording } = work;
  work.path = path;
  if (node.expansion !== undefined) {
    if (!isSame(oldValue, newValue)) work.needs(node.expansion);
    return;
  }
  const isDocument = node === recording.document;
  const isAttribute = (key: string, value: unknown): boolean =>
    !convention.marksAttributes &&
    !isDocument &&
    value !== null &&
    scalarText(simplify(value, writer.fail), writer.fail) !== undefined &&
    !node.children.some((child) => child.key === key);
  const before = partsOf(oldValue, convention, isAttribute, writer.fail);
  const after = partsOf(newValue, convention, isAttribute, writer.fail);
  if (isDocument && after.attributes.size > 0)
    writer.fail("bad-value", "an attribute must stand in an element's object");

  let site: Site = {
    node,
    path,
    scope: scopeOf(after, outer.scope),
    preserves: preserves(work, outer, before, after),
  };
  if (haveChanged(before.attributes, after.attributes)) {
    site = { ...site, scope: editAttributes(work, site, before.attributes, after.attributes) };
  }

  const editChild: EditElement = (child, childPath, oldChild, newChild) =>
    tasks.push({ outer: { ...site, node: child, path: childPath }, oldValue: oldChild, newValue: newChild });
  const firstEdit = work.edits.length;
  if (before.content || after.content || node.isOrdered)
    editListedContent(work, site, before, after, editChild);
  else editPlainContent(work, site, before, after, editChild);
  if (!isDocument && node.contentStart === node.end && work.text[node.end - 2] === "/")
    openUp(work, node, firstEdit);
}

/** Gives `<a/>` an end tag, if the edits from `firstEdit` on gave it content. */
function openUp({ edits, text }: Workspace, node: SourceNode, firstEdit: number): void {
  const content = edits.splice(firstEdit).map((one) => one.text);
  if (content.length === 0) return;
  const { name, end } = scanStartTag(text, node.start);
  edits.push({ start: end, end: node.end, text: `>${content.join("")}</${name}>` });
}

function scopeOf({ attributes }: Parts, outer: NamespaceScope): NamespaceScope {
  const declared = new Map<string, string>();
  for (const [name, uri] of attributes) {
    const prefix = declaredPrefix(name);
    if (prefix !== undefined) declared.set(prefix, uri);
  }
  return declared.size > 0 ? new NamespaceScope(declared, outer) : outer;
}

/** Whether the element will be under `xml:space="preserve"`. */
function preserves(work: Workspace, outer: Site, before: Parts, after: Parts): boolean {
  const { node } = outer;
  const name = work.recording.naming?.rename("xml:space", true, node.scope) ?? "xml:space";
  const space = after.attributes.get(name);
  // The options may hide the attribute from the value, or show another one under its name.
  if (!work.settings.xmlAttribs || (name === "space" && space === before.attributes.get(name)))
    return node.preserves;
  return space === "preserve" || (space !== "default" && outer.preserves);
}

import {
  DOCUMENT_SCOPE,
  declaredPrefix,
  type Model,
  type NamespaceScope,
  preservesSpace,
  scopeIn,
  XML_SPACE,
  XSI_NAMESPACE,
} from "@xmltwin/core";
import type { Splice } from "@xmltwin/document";
import { DOCUMENT } from "@xmltwin/document";
import { scalarText, simplify, type Typed } from "@xmltwin/unparse";
import { editAttributes, haveChanged } from "./attributes.ts";
import { editGrouped, editOrdered } from "./content.ts";
import { isRecord, isSame } from "./equality.ts";
import { type Parts, type PartsContext, partsOf, sequenceOf } from "./parts.ts";
import { Placer } from "./placing.ts";
import type { Siblings } from "./siblings.ts";
import type { Site, Task, Workspace } from "./workspace.ts";

/** Finds the splices that turn the recorded document into `value`. */
export function editDocument(work: Workspace, value: unknown): void {
  const placer: Placer = new Placer(work, (task) => derive(work, placer, task));
  const outer = { node: DOCUMENT, path: "", ancestors: [], scope: DOCUMENT_SCOPE, preserves: false };
  work.splices = derive(work, placer, { outer, oldValue: work.parsed.valueAt(DOCUMENT), newValue: value });
}

/** An element whose children change, with the name that it is going to have. */
type Rearranged = [siblings: Siblings, name: string];

function derive(work: Workspace, placer: Placer, first: Task): Splice[] {
  const outer = work.splices;
  const own: Splice[] = [];
  work.splices = own;
  // A list that grows as it is read, since recursion would overflow the stack before `maxDepth`.
  const tasks = [first];
  const rearranged: Rearranged[] = [];
  for (const task of tasks) editElement(work, task, tasks, rearranged);
  // Only now is it known which elements are gone from their places, and so may have moved.
  for (const [{ removed, insertions }] of rearranged) {
    const moved = new Set(insertions.map((insertion) => insertion.moved));
    for (const old of removed) if (old.node !== undefined && !moved.has(old)) work.noteRemoved(old.node);
  }
  for (const [siblings, name] of rearranged)
    work.within(siblings.site.node, () => placer.insert(siblings), name);
  for (const [siblings] of rearranged) placer.remove(siblings);
  work.splices = outer;
  return own;
}

function editElement(work: Workspace, task: Task, tasks: Task[], rearranged: Rearranged[]): void {
  const { outer, oldValue, newValue, newKey } = task;
  const { node, path } = outer;
  const { keys, writer, parsed, tree } = work;
  work.path = () => path || "/";
  if (tree.expansions.has(node)) {
    if (newKey !== undefined || !isSame(oldValue, newValue)) work.needs(tree.expansions.get(node));
    return;
  }
  const isAttribute = (key: string, value: unknown): boolean =>
    !keys.marksAttributes &&
    node !== DOCUMENT &&
    value !== null &&
    scalarText(simplify(value, writer.fail), writer.fail) !== undefined &&
    !tree.elements(node).some((child) => parsed.keyOf(child) === key);
  const { content } = parsed.ruleOf(node);
  const context = { keys, fail: writer.fail, isAttribute };
  const before = partsOf(oldValue, context);
  const model = modelAfterEdit(work, task, context);
  // A scalar that has not changed keeps its spelling, so that it is no edit.
  const typeOf = (value: unknown, attribute?: string): Typed | undefined => {
    const old = attribute === undefined ? before.text : before.attributes.get(attribute);
    const own = attribute === undefined ? model : model?.attributeModel(attribute);
    if (!own || isSame(old, value)) return undefined;
    return { type: own.scalar, warn: (loss) => work.warn(node, loss, "dropped") };
  };
  const after = partsOf(newValue, model ? { ...context, typeOf } : context);
  if (node === DOCUMENT && after.attributes.size > 0)
    writer.fail("bad-value", "an attribute must stand in an element's object");
  settleNil(work, outer, before, after, newValue);

  const scope = scopeOf(after, parsed.convention.schema ? tree.scope(node) : outer.scope);
  let site: Site = { ...outer, scope, preserves: willPreserve(work, outer, before, after) };
  if (haveChanged(before.attributes, after.attributes))
    site = { ...site, scope: editAttributes(work, site, before.attributes, after.attributes) };
  const name = newKey === undefined ? tree.name(node) : (work.nameFor(site, newKey) ?? newKey);
  if (newKey !== undefined) work.rename(node, name);

  const isOrdered = before.content || after.content || content === "ordered";
  const isOpaque = content === "raw" || content === "text" || after.children.has(keys.xml);
  const editContent = (): void => {
    const siblings = (isOrdered ? editOrdered : editGrouped)(work, site, before, after);
    for (const inner of siblings?.tasks ?? []) tasks.push(inner);
    if (siblings?.hasRearranged) rearranged.push([siblings, name]);
  };
  work.within(node, isOpaque ? () => replaceContent(work, site, before, after) : editContent, name);
}

/** The model by which the new value is spelled. It is not the element's own if the edit changes `xsi:type`. */
function modelAfterEdit(work: Workspace, task: Task, context: PartsContext): Model | undefined {
  const { keys, parsed, tree } = work;
  const { model, member } = parsed.ruleOf(task.outer.node);
  if (model === undefined) return undefined;
  const typeIn = (value: unknown): unknown =>
    isRecord(value) ? value[keys.attribute("xsi:type")] : undefined;
  const type = typeIn(task.newValue);
  if (type === typeIn(task.oldValue)) return model;
  const declared = model.schema.model(member?.type ?? 0);
  if (typeof type !== "string") return declared;
  const declarations = Object.entries(task.newValue as object).filter(([key]) => key.startsWith(keys.xmlns));
  const scope = scopeOf(partsOf(Object.fromEntries(declarations), context), tree.scope(task.outer.node));
  return model.schema.namedType(type, scope) ?? declared;
}

/** `null` can stand for `xsi:nil`, which the value then does not show. And an element with content is not nil. */
function settleNil(work: Workspace, site: Site, before: Parts, after: Parts, value: unknown): void {
  const { node, scope } = site;
  const { tree, parsed } = work;
  const nil = work.nilAttribute(node);
  if (parsed.nilElements.has(node)) {
    if (value === null || nil === undefined) return;
    for (const one of tree.attributes(node)) {
      if (one === nil || declaredPrefix(tree.name(one)) !== undefined)
        before.attributes.set(tree.name(one), tree.value(one));
    }
    // The element's own name may need them.
    for (const [name, uri] of before.attributes)
      if (name !== tree.name(nil) && uri !== XSI_NAMESPACE) after.attributes.set(name, uri);
  } else if (value === null && parsed.ruleOf(node).writesNil) {
    for (const [name, uri] of before.attributes)
      if (declaredPrefix(name) !== undefined && parsed.modelOf(node)) after.attributes.set(name, uri);
    const prefix = scope.prefixOf(XSI_NAMESPACE, true);
    if (prefix === undefined) after.attributes.set("xmlns:xsi", XSI_NAMESPACE);
    after.attributes.set(`${prefix ?? "xsi"}:nil`, "true");
  } else if (nil !== undefined && !hasContent(before) && hasContent(after)) {
    const key = parsed.attributeKeyOf(node, tree.name(nil));
    if (parsed.omitted.has(nil)) before.attributes.set(key, tree.value(nil));
    else if (after.attributes.get(key) === before.attributes.get(key))
      work.hasStaleNil = after.attributes.delete(key) || work.hasStaleNil;
  }
}

/** Under `raw` and `textOnly` the value does not show what is inside the element, so that is replaced as a whole. */
function replaceContent(work: Workspace, site: Site, before: Parts, after: Parts): void {
  const { tree, keys, writer } = work;
  const news = sequenceOf(after, keys.text, writer.fail);
  if (isSame(sequenceOf(before, keys.text, writer.fail), news)) return;
  if (!before.children.has(keys.xml) && after.text !== "" && tree.elements(site.node).length > 0) {
    const message =
      "this text was read with `textOnly`, so the elements inside it are replaced along with it";
    work.warn(site.node, message);
  }
  work.replace(tree.inner(site.node), news.map((entry) => work.write(site, entry)).join(""));
}

function hasContent({ text, children, content = [] }: Parts): boolean {
  return text !== "" || children.size + content.length > 0;
}

function scopeOf({ attributes }: Parts, outer: NamespaceScope): NamespaceScope {
  const names = [...attributes.keys()];
  return scopeIn({ names, values: [...attributes.values()], length: names.length }, outer);
}

/** Whether the element will be under `xml:space="preserve"`. */
function willPreserve({ parsed, tree }: Workspace, outer: Site, before: Parts, after: Parts): boolean {
  const { node, preserves: isInherited } = outer;
  const { bareKey, isStored } = parsed.convention.attributeRuleFor(parsed.ruleOf(node).context, XML_SPACE);
  const space = after.attributes.get(bareKey);
  // The options may hide the attribute from the value, or show another one under its key.
  const isHidden =
    space === before.attributes.get(bareKey) &&
    (!isStored || bareKey === "space" || parsed.holdsOmitted.has(node));
  return preservesSpace(isHidden ? tree.attribute(node, XML_SPACE) : space, isInherited);
}

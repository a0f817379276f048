import { attributeStep, declarationName, declaredPrefix, NamespaceScope, pathStep } from "@xmltwin/core";
import { Qualifier } from "@xmltwin/unparse";
import { scanStartTag, type WrittenAttribute } from "../start-tag.ts";
import type { Site, Workspace } from "./workspace.ts";

type Attributes = ReadonlyMap<string, string>;

export function haveChanged(before: Attributes, after: Attributes): boolean {
  return before.size !== after.size || [...before].some(([name, value]) => after.get(name) !== value);
}

/** Changes, removes and adds attributes in the start tag. Returns the scope inside the element. */
export function editAttributes(
  work: Workspace,
  site: Site,
  before: Attributes,
  after: Attributes,
): NamespaceScope {
  const { text, edits, writer, recording } = work;
  const tag = scanStartTag(text, site.node.start);
  const readAs = ({ name }: WrittenAttribute): string =>
    recording.naming && declaredPrefix(name) === undefined
      ? recording.naming.rename(name, true, site.node.scope)
      : name;
  // An attribute keeps its prefix in the value if it would collide with another without it.
  const find = (name: string): WrittenAttribute | undefined =>
    tag.attributes.find((one) => one.name === name && readAs(one) === name) ??
    tag.attributes.find((one) => readAs(one) === name) ??
    tag.attributes.find((one) => one.name === name);

  const last = tag.attributes.at(-1);
  const space = last ? text.slice(last.start, last.nameStart) : " ";
  const quote = last?.quote ?? '"';
  const append = (name: string, value: string): void => {
    writer.escaper.literal(writer.tag(name).name, "a name");
    const markup = `${space}${name}=${quote}${writer.escaper.quoted(value, quote)}${quote}`;
    edits.push({ start: tag.end, end: tag.end, text: markup });
  };

  let { scope } = site;
  for (const name of new Set([...before.keys(), ...after.keys()])) {
    const value = after.get(name);
    if (value === before.get(name)) continue;
    work.path = site.path + pathStep(attributeStep(name));
    const written = find(name);
    if (value === undefined) {
      if (!written)
        writer.fail("cannot-patch", "this attribute is a default of the DTD, so it cannot be removed");
      else edits.push({ start: written.start, end: written.end, text: "" });
    } else if (written) {
      edits.push({
        start: written.valueStart,
        end: written.end - 1,
        text: writer.escaper.quoted(value, written.quote),
      });
    } else if (declaredPrefix(name) !== undefined) append(name, value);
    else {
      const qualified = new Qualifier(work.settings, work.convention, writer, scope).qualify(
        name,
        true,
        scope,
      );
      if (qualified.declaration) {
        append(declarationName(qualified.declaration[0]), qualified.declaration[1]);
        scope = new NamespaceScope(new Map([qualified.declaration]), scope);
      }
      append(qualified.name, value);
    }
  }
  work.path = site.path;
  return scope;
}

// With a schema's shape, the schema decides a new child's position and namespace.

import {
  declarationName,
  keysFor,
  localNameOf,
  NamespaceScope,
  prefixOf,
  quote,
  type StartTag,
  suggest,
} from "@xmltwin/core";
import { type Qualified, Qualifier } from "@xmltwin/unparse";
import type { Editor } from "../change/editor.ts";
import type { ParsedTree } from "../source/parsed-tree.ts";
import type { Step } from "../xpath/syntax.ts";

export class SchemaOrder {
  constructor(private readonly parsed: ParsedTree) {}

  /** The child that a new element belongs after, or before; `undefined` if the schema does not say. */
  placeFor(parent: number, element: StartTag): { node: number; side: "before" | "after" } | undefined {
    const { parsed } = this;
    const { tree } = parsed;
    const model = parsed.modelOf(parent);
    const prefix = prefixOf(element.name);
    const declaration = element.attributes.find(({ name }) => name === declarationName(prefix));
    const uri = declaration?.value ?? tree.scope(parent).uriOf(prefix) ?? "";
    const localName = localNameOf(element.name);
    const own = model?.children.find(uri, localName) ?? model?.throughWildcard(uri, localName);
    const children = tree.elements(parent);
    if (!model || !own || model.isOrdered || children[0] === undefined) return undefined;
    const node = children.findLast(
      (child) => (model.childFor(parsed.keyOf(child)) ?? model.wildcards[0] ?? own).tier <= own.tier,
    );
    return node === undefined ? { node: children[0], side: "before" } : { node, side: "after" };
  }

  /** The names for steps that are to be made below an element, each with the declaration that it needs. */
  qualify(editor: Editor, parent: number, steps: readonly Step[]): Qualified[] {
    let model = this.parsed.modelOf(parent);
    let scope = editor.tree.scope(parent);
    const qualifier = new Qualifier(editor.settings, keysFor(editor.settings), editor.writer, scope);
    return steps.map(({ axis, name }) => {
      const isAttribute = axis === "attribute";
      const known = isAttribute ? model?.attributes : model?.children;
      const member = known?.byKey.get(name) ?? known?.find(scope.uriOf(prefixOf(name)), localNameOf(name));
      const allowsAny = isAttribute
        ? model?.type.anyAttribute || /^(xmlns|xsi)(:|$)/.test(name)
        : model?.wildcards.length;
      if (model && !member && !allowsAny) {
        const suggestion = suggest(name, known?.byKey.keys() ?? []);
        editor.writer.fail("not-in-schema", `the schema does not allow ${quote(name)} there${suggestion}`);
      }
      const qualified = member
        ? qualifier.bind(member.uri, member.name, isAttribute, scope, model?.schema.prefixFor(member.uri))
        : { name };
      if (qualified.declaration) scope = new NamespaceScope(new Map([qualified.declaration]), scope);
      model = member && model?.schema.model(member.type);
      return qualified;
    });
  }
}

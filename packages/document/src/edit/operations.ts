import { declarationName, isBlank, scanStartTag, type WrittenAttribute } from "@xmltwin/core";
import { commentMarkup, instructionMarkup, type Qualified, quotedValue } from "@xmltwin/unparse";
import type { Editor } from "../change/editor.ts";
import { type NodeTokens, readFragment, withoutIndentation } from "../change/fragment.ts";
import { inlineSlot, type Slot } from "../change/layout.ts";
import { editText } from "../change/text.ts";
import { expansionOf, isText, type Piece, scanContent, scanSpan } from "../source/pieces.ts";
import { DOCUMENT, Kind, type Tree } from "../source/tree.ts";
import type { Step } from "../xpath/syntax.ts";
import type { SchemaOrder } from "./schema-order.ts";

/** The operations of `edit`. Each applies to one node, and adds splices to the editor. */
export class Operations {
  private readonly tree: Tree;
  private readonly laidOut = new Map<number, boolean>();

  constructor(
    private readonly editor: Editor,
    private readonly order: SchemaOrder | undefined,
  ) {
    this.tree = editor.tree;
  }

  set(node: number, value: string): void {
    const { editor, tree } = this;
    const kind = tree.kind(node);
    if (kind === Kind.attribute) {
      const written = tree.written(node);
      if (written) editor.setAttribute(written, value);
      else this.addAttribute(tree.parent(node), tree.name(node), value);
    } else if (kind === Kind.comment) this.replaceMarkup(node, commentMarkup(value, editor.writer.fail));
    else if (kind === Kind.instruction)
      this.replaceMarkup(node, instructionMarkup(tree.name(node), value, editor.writer.fail));
    else if (kind === Kind.text) this.setText(scanSpan(tree, tree.span(node)), tree.end(node), value);
    else {
      if (tree.elements(node).length > 0)
        this.refuse("this element has child elements; name one of them, its text() or an attribute");
      if (value !== "") this.dropNil(node);
      editor.within(node, () => this.setText(scanContent(tree, node), tree.inner(node).end, value));
    }
  }

  /** Makes the missing steps below an element, with the value at their end. */
  create(element: number, steps: readonly Step[], value: string): void {
    const { editor } = this;
    const { escaper, fail } = editor.writer;
    if (steps.slice(0, -1).some(({ axis }) => axis === "attribute"))
      this.refuse("an attribute can only be a path's last step");
    const names: Qualified[] =
      this.order?.qualify(editor, element, steps) ?? steps.map(({ name }) => ({ name }));
    const attributesOf = ({ declaration }: Qualified): [string, string][] =>
      declaration ? [[declarationName(declaration[0]), declaration[1]]] : [];
    const attribute = steps.at(-1)?.axis === "attribute" ? names.pop() : undefined;
    const added: [string, string][] = attribute ? [...attributesOf(attribute), [attribute.name, value]] : [];
    if (names.length === 0) {
      for (const [name, text] of added) this.addAttribute(element, name, text);
      return;
    }
    let xml = attribute ? "" : escaper.text(value);
    // From the innermost element outwards.
    for (const [index, qualified] of names.reverse().entries()) {
      const name = editor.legalName(qualified.name);
      let start = `<${name}`;
      for (const [key, text] of [...attributesOf(qualified), ...(index === 0 ? added : [])])
        start += ` ${editor.legalName(key)}=${quotedValue(escaper, text)}`;
      xml = xml === "" ? `${start}/>` : `${start}>${xml}</${name}>`;
    }
    const nodes = readFragment(xml, (reason) => fail("bad-value", reason), false);
    this.add(element, nodes);
  }

  delete(node: number): void {
    const { editor, tree } = this;
    const kind = tree.kind(node);
    if (node === DOCUMENT || (kind === Kind.element && tree.parent(node) === DOCUMENT))
      this.refuse("a document needs its root element");
    if (kind === Kind.attribute) editor.replace(this.written(node), "");
    else if (kind === Kind.text || !this.isLaidOut(tree.parent(node))) editor.replace(tree.span(node), "");
    else editor.splices.push(editor.layout.removal(tree.span(node), kind === Kind.element));
  }

  rename(node: number, name: string): void {
    const kind = this.tree.kind(node);
    if (kind === Kind.attribute) this.editor.renameAttribute(this.written(node), name);
    else if (kind === Kind.element) this.editor.rename(node, name);
    else this.refuse("only an element or an attribute can be renamed");
  }

  /** One element goes after the last child of its name, and anything else at the end. */
  add(parent: number, nodes: readonly NodeTokens[]): void {
    const { editor, tree } = this;
    if (tree.kind(parent) > Kind.element) this.refuse("only an element can be added to");
    const lines = this.isLaidOut(parent) ? withoutIndentation(nodes) : undefined;
    const tags =
      withoutIndentation(nodes)?.flatMap(([token]) => (token.kind === "startTag" ? token : [])) ?? [];
    const name = tags.length === 1 ? tags[0]?.name : undefined;
    const children = tree.children(parent).filter((child) => tree.kind(child) !== Kind.text);
    const elements = tree.elements(parent);
    const last = lines && elements.length > 0 ? children.at(-1) : undefined;
    const neighbour = elements.findLast((child) => tree.name(child) === name) ?? last;
    this.dropNil(parent);
    const places = (lines ?? []).map(([token]) =>
      token.kind === "startTag" ? this.order?.placeFor(parent, token) : undefined,
    );
    if (places.length > 0 && places.every((place) => place !== undefined)) {
      for (const [index, { node, side }] of places.entries())
        this.insertBeside(node, lines?.slice(index, index + 1) ?? [], side);
    } else if (neighbour !== undefined) this.insertBeside(neighbour, nodes, "after");
    else {
      const slot = lines ? editor.layout.inside(parent) : inlineSlot(tree.inner(parent).end);
      editor.within(parent, () => this.insert(slot, nodes, parent, tree.start(parent)));
    }
  }

  insertBeside(node: number, nodes: readonly NodeTokens[], side: "before" | "after"): void {
    const { editor, tree } = this;
    if (node === DOCUMENT || tree.kind(node) === Kind.attribute)
      this.refuse("XML can only be put beside an element, a text or a comment");
    if (editor.needsAfter(node)) return;
    const isText = tree.kind(node) === Kind.text;
    const isLaidOut = this.isLaidOut(tree.parent(node));
    // Inserting after indentation means inserting before the node that it indents.
    if (isText && isLaidOut && side === "after" && node + 1 < tree.after(tree.parent(node))) {
      this.insertBeside(node + 1, nodes, "before");
      return;
    }
    const span = tree.span(node);
    const takesLines = !isText && isLaidOut && withoutIndentation(nodes);
    const slot = takesLines
      ? editor.layout[side](span, true)
      : inlineSlot(side === "after" ? span.end : span.start);
    this.insert(slot, nodes, tree.parent(node), span.start);
  }

  private insert(slot: Slot, nodes: readonly NodeTokens[], parent: number, at: number): void {
    const { editor } = this;
    const { indent } = slot;
    const parts = (this.isLaidOut(parent) && withoutIndentation(nodes)) || nodes;
    if (parts.length > 0)
      editor.splices.push(slot.fill(parts.map((node) => editor.styled(node, { parent, at, indent }))));
  }

  /** Whether lines may be added and removed between an element's children, because all its text is blank. */
  private isLaidOut(element: number): boolean {
    const { tree, laidOut } = this;
    const isBlankText = (text: number): boolean => isBlank(tree.value(text));
    if (!laidOut.has(element))
      laidOut.set(element, !tree.preserves(element) && tree.children(element, Kind.text).every(isBlankText));
    return laidOut.get(element) === true;
  }

  private setText(pieces: Piece[], end: number, value: string): void {
    const { editor } = this;
    if (pieces.filter((piece) => editor.needs(expansionOf(piece))).length > 0) return;
    const texts = pieces.filter(isText);
    editText(editor, texts.length > 0 ? texts : [{ kind: "text", start: end, end, value: "" }], value);
  }

  private replaceMarkup(node: number, markup: string): void {
    const { editor, tree } = this;
    editor.writer.escaper.literal(markup, "this markup");
    editor.replace(tree.span(node), editor.layout.withLineEnds(markup, tree.start(node)));
  }

  private addAttribute(element: number, name: string, value: string): void {
    this.editor.addAttribute(element, scanStartTag(this.tree.text, this.tree.start(element)), name, value);
  }

  private dropNil(element: number): void {
    const nil = this.editor.nilAttribute(element);
    if (nil !== undefined) this.delete(nil);
  }

  private written(attribute: number): WrittenAttribute {
    const reason = "this attribute is a default of the DTD, and is not written here";
    return this.tree.written(attribute) ?? this.editor.writer.fail("cannot-patch", reason);
  }

  private refuse(reason: string): never {
    return this.editor.writer.fail("bad-path", reason);
  }
}

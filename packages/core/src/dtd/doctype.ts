// Reads a DOCTYPE and its internal subset: https://www.w3.org/TR/xml/#sec-prolog-dtd
// No external file is ever opened. It lives in core because the writer checks DOCTYPEs too.

import { isCharacter, isName, referencedCode } from "../characters.ts";
import { type ErrorCode, shorten } from "../errors.ts";
import type { Entities } from "./entities.ts";
import {
  checkComment,
  checkElement,
  checkExternalId,
  checkInstruction,
  checkNotation,
  readAttributeType,
} from "./grammar.ts";
import { Scanner } from "./scanner.ts";

/** What the DTD does to the attributes of one kind of element. */
export interface AttributeRules {
  /** The type of each declared attribute, by name. */
  readonly declared: Map<string, string>;
  /** Attributes whose type is not CDATA; their spaces are collapsed. */
  readonly tokenized: Set<string>;
  readonly defaults: Map<string, string>;
}

export interface DoctypeContext {
  readonly entities: Entities;
  readonly standalone: boolean;
  readonly disableEntities: boolean;
  /** Gets the current index in the DOCTYPE, so that an error in an entity is reported there. */
  at(index: number): void;
  fail(code: ErrorCode, reason: string): never;
}

/** The normalization that a type other than CDATA adds. https://www.w3.org/TR/xml/#AVNormalize */
export function collapseSpaces(value: string): string {
  return value.includes(" ") ? value.replace(/ +/g, " ").replace(/^ | $/g, "") : value;
}

/**
 * `text` is what stands between `<!DOCTYPE` and the last `>`. Declares its general entities in the
 * context, and returns the rules that change attributes, by element name.
 */
export function readDoctype(text: string, context: DoctypeContext): Map<string, AttributeRules> {
  const reader = new DoctypeReader(text, context);
  reader.read();
  return new Map([...reader.rules].filter(([, rules]) => rules.defaults.size + rules.tokenized.size > 0));
}

class DoctypeReader {
  readonly rules = new Map<string, AttributeRules>();
  /** The parameter entities; `null` for an external one. */
  private readonly parameters = new Map<string, string | null>();
  private readonly main: Scanner;
  /**
   * False after an unread parameter entity: it could override later declarations, so those are only checked.
   * https://www.w3.org/TR/xml/#proc-types
   */
  private isApplying = true;

  constructor(
    text: string,
    private readonly context: DoctypeContext,
  ) {
    this.main = new Scanner(text, (reason, index) => {
      context.at(index);
      return context.fail("bad-doctype", `the DOCTYPE is malformed: ${reason}`);
    });
  }

  read(): void {
    const scanner = this.main;
    scanner.expectSpace();
    scanner.name();
    if (scanner.space() && !scanner.done && !scanner.sees("[")) checkExternalId(scanner);
    scanner.space();
    if (scanner.accept("[")) {
      this.readDeclarations(scanner);
      scanner.expect("]");
      scanner.space();
    }
    if (!scanner.done) scanner.fail("expected its end");
  }

  /** https://www.w3.org/TR/xml/#NT-intSubset */
  private readDeclarations(scanner: Scanner): void {
    for (scanner.space(); !scanner.done && !scanner.sees("]"); scanner.space()) {
      if (scanner === this.main) this.context.at(scanner.index);
      if (scanner.accept("%")) this.readParameterReference(scanner);
      else if (scanner.accept("<!--")) checkComment(scanner);
      else if (scanner.accept("<?")) checkInstruction(scanner);
      else this.readDeclaration(scanner);
    }
  }

  private readDeclaration(scanner: Scanner): void {
    const keyword = ["ELEMENT", "ATTLIST", "ENTITY", "NOTATION"].find((word) => scanner.accept(`<!${word}`));
    if (keyword === undefined) scanner.fail("expected a declaration");
    scanner.expectSpace();
    if (keyword === "ELEMENT") checkElement(scanner);
    else if (keyword === "NOTATION") checkNotation(scanner);
    else if (keyword === "ENTITY") this.readEntity(scanner);
    else this.readAttributeList(scanner);
    scanner.space();
    scanner.expect(">");
  }

  /** https://www.w3.org/TR/xml/#NT-PEReference, between declarations */
  private readParameterReference(scanner: Scanner): void {
    const name = scanner.name();
    scanner.expect(";");
    const { entities, standalone } = this.context;
    const replacement = this.parameters.get(name);
    if (replacement === undefined && standalone) scanner.fail(`%${shorten(name)}; is not declared`);
    if (typeof replacement !== "string") {
      this.isApplying = standalone;
      return;
    }
    entities.charge(replacement.length);
    const inner = new Scanner(replacement, (reason) => this.main.fail(`${reason} in %${shorten(name)};`));
    entities.within(`%${name};`, () => this.readDeclarations(inner));
    if (!inner.done) inner.fail("expected a declaration");
  }

  /** https://www.w3.org/TR/xml/#NT-EntityDecl */
  private readEntity(scanner: Scanner): void {
    const isParameter = scanner.accept("%");
    if (isParameter) scanner.expectSpace();
    const name = scanner.name();
    if (this.context.disableEntities) {
      const reason = `the document declares the entity ${shorten(name)}, and \`disableEntities\` refuses that`;
      this.context.fail("entities-disabled", reason);
    }
    scanner.expectSpace();
    const replacement = scanner.seesQuote() ? readEntityValue(scanner) : null;
    if (replacement === null) {
      checkExternalId(scanner);
      if (!isParameter && scanner.space() && scanner.accept("NDATA")) {
        scanner.expectSpace();
        scanner.name();
      }
    }
    if (!this.isApplying) return;
    if (!isParameter) this.context.entities.declare(name, replacement);
    else if (!this.parameters.has(name)) this.parameters.set(name, replacement);
  }

  /** https://www.w3.org/TR/xml/#NT-AttlistDecl */
  private readAttributeList(scanner: Scanner): void {
    const element = scanner.name();
    const rules = this.rules.get(element) ?? {
      declared: new Map(),
      tokenized: new Set(),
      defaults: new Map(),
    };
    this.rules.set(element, rules);
    while (scanner.space() && !scanner.sees(">")) {
      const name = scanner.name();
      scanner.expectSpace();
      const type = readAttributeType(scanner);
      const isTokenized = type !== "CDATA";
      scanner.expectSpace();
      const value = this.readDefault(scanner);
      if (!this.isApplying || rules.declared.has(name)) continue;
      rules.declared.set(name, type);
      if (isTokenized) rules.tokenized.add(name);
      if (value !== undefined) rules.defaults.set(name, isTokenized ? collapseSpaces(value) : value);
    }
  }

  /** https://www.w3.org/TR/xml/#NT-DefaultDecl */
  private readDefault(scanner: Scanner): string | undefined {
    if (scanner.accept("#REQUIRED") || scanner.accept("#IMPLIED")) return undefined;
    if (scanner.accept("#FIXED")) scanner.expectSpace();
    const literal = scanner.quoted();
    if (literal.includes("<")) scanner.fail('an attribute default cannot hold "<"');
    return this.isApplying ? this.context.entities.attributeValue(literal) : undefined;
  }
}

/** Character references are replaced now, entity references on use. https://www.w3.org/TR/xml/#intern-replacement */
function readEntityValue(scanner: Scanner): string {
  const literal = scanner.quoted();
  if (literal.includes("%")) scanner.fail('an entity value in the internal subset cannot hold "%"');
  return literal.replace(/&([^&;]*)(;?)/g, (whole, reference: string, semicolon: string) => {
    if (semicolon && isName(reference)) return whole;
    const code = referencedCode(reference);
    if (semicolon && isCharacter(code)) return String.fromCodePoint(code);
    return scanner.fail(`${shorten(whole, 20)} in an entity value is not a legal reference`);
  });
}

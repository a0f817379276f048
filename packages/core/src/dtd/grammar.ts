// The parts of declarations that are only checked: they do not change how a document is read.

import type { Scanner } from "./scanner.ts";

/** https://www.w3.org/TR/xml/#NT-Comment, after `<!--` */
export function checkComment(scanner: Scanner): void {
  scanner.upTo("--");
  if (!scanner.accept(">")) scanner.fail('"--" is not allowed inside a comment');
}

/** https://www.w3.org/TR/xml/#NT-PI, after `<?` */
export function checkInstruction(scanner: Scanner): void {
  if (scanner.name().toLowerCase() === "xml") scanner.fail("the XML declaration must begin the document");
  if (scanner.accept("?>")) return;
  scanner.expectSpace();
  scanner.upTo("?>");
}

/** https://www.w3.org/TR/xml/#NT-ExternalID. A notation may have a public identifier alone. */
export function checkExternalId(scanner: Scanner, allowsPublicAlone = false): void {
  if (scanner.accept("PUBLIC")) {
    scanner.expectSpace();
    if (/[^ \r\na-zA-Z0-9\-'()+,./:=?;!*#@$_%]/.test(scanner.quoted())) {
      scanner.fail("the public identifier holds a character that is not allowed in one");
    }
    const hasSpace = scanner.space();
    if (allowsPublicAlone && !scanner.seesQuote()) return;
    if (!hasSpace) scanner.fail("expected a space and a system identifier");
  } else if (scanner.accept("SYSTEM")) scanner.expectSpace();
  else scanner.fail("expected SYSTEM or PUBLIC");
  scanner.quoted();
}

/** https://www.w3.org/TR/xml/#NT-NotationDecl, after the keyword */
export function checkNotation(scanner: Scanner): void {
  scanner.name();
  scanner.expectSpace();
  checkExternalId(scanner, true);
}

/** https://www.w3.org/TR/xml/#NT-elementdecl, after the keyword */
export function checkElement(scanner: Scanner): void {
  scanner.name();
  scanner.expectSpace();
  if (scanner.accept("EMPTY") || scanner.accept("ANY")) return;
  scanner.expect("(");
  scanner.space();
  if (scanner.accept("#PCDATA")) checkMixed(scanner);
  else checkChildren(scanner);
}

/** https://www.w3.org/TR/xml/#NT-Mixed */
function checkMixed(scanner: Scanner): void {
  scanner.space();
  if (scanner.accept(")")) scanner.accept("*");
  else {
    scanner.expect("|");
    checkAlternatives(scanner, () => scanner.name());
    scanner.expect("*");
  }
}

/** https://www.w3.org/TR/xml/#NT-children. It does not recurse, so deep nesting cannot overflow the stack. */
function checkChildren(scanner: Scanner): void {
  const acceptQuantifier = (): boolean => scanner.accept("?") || scanner.accept("*") || scanner.accept("+");
  /** The separator of each open group, once it is known. */
  const separators = [""];
  for (;;) {
    for (scanner.space(); scanner.accept("("); scanner.space()) separators.push("");
    scanner.name();
    acceptQuantifier();
    for (scanner.space(); scanner.accept(")"); scanner.space()) {
      acceptQuantifier();
      separators.pop();
      if (separators.length === 0) return;
    }
    const separator = separators.pop() || (scanner.sees("|") ? "|" : ",");
    scanner.expect(separator);
    separators.push(separator);
  }
}

/** `a | b | c)` */
function checkAlternatives(scanner: Scanner, checkOne: () => void): void {
  do {
    scanner.space();
    checkOne();
    scanner.space();
  } while (scanner.accept("|"));
  scanner.expect(")");
}

/** https://www.w3.org/TR/xml/#NT-AttType. An enumeration counts as NMTOKEN. */
export function readAttributeType(scanner: Scanner): string {
  if (scanner.accept("(")) {
    checkAlternatives(scanner, () => scanner.token());
    return "NMTOKEN";
  }
  const type = scanner.name();
  if (type === "NOTATION") {
    scanner.expectSpace();
    scanner.expect("(");
    checkAlternatives(scanner, () => scanner.name());
  } else if (!/^(CDATA|ID|IDREFS?|ENTITY|ENTITIES|NMTOKENS?)$/.test(type)) {
    scanner.fail("expected an attribute type, such as CDATA");
  }
  return type;
}

import { expect, test } from "vitest";
import { parse } from "xmltwin";
import { thrownBy } from "../../../test/support/documents.ts";

const read = (subset, root, options) => parse(`<!DOCTYPE a [${subset}]>${root}`, options).a;

test.each([
  [
    '<!ENTITY x "1&y;"><!ENTITY y "2"><!ENTITY y "ignored">',
    '<a k="&x;">&x;</a>',
    { "@k": "12", "#text": "12" },
  ],
  [`<!ENTITY m "<b k='&#38;amp;'/>">`, "<a>&m;&m;</a>", { b: [{ "@k": "&" }, { "@k": "&" }] }],
  ['<!ENTITY e "&#38;#60;">', "<a>&e;</a>", "<"],
  ['<!ENTITY nl "&#10;">', '<a k="&nl;&#10;"/>', { "@k": " \n" }],
  [`<!ENTITY % p "<!ENTITY e 'from p'>">%p;`, "<a>&e;</a>", "from p"],
  [
    '<!ATTLIST a d CDATA " x " t NMTOKENS " 1  2 " w ID #IMPLIED>',
    '<a w=" i "/>',
    { "@w": "i", "@d": " x ", "@t": "1 2" },
  ],
  ['<!ENTITY % far SYSTEM "far.dtd">%far;<!ATTLIST a k CDATA "not applied">', "<a/>", null],
  ['<!NOTATION n PUBLIC "id"><!ENTITY u SYSTEM "u" NDATA n><?pi ]>?><!ELEMENT a (#PCDATA|b)*>', "<a/>", null],
])("%s", (subset, root, expected) => {
  expect(read(subset, root)).toEqual(expected);
});

test.each([
  ['<!ENTITY x "&y;"><!ENTITY y "&x;">', "<a>&x;</a>", "recursive-entity"],
  ['<!ENTITY x "<b>&x;</b>">', "<a>&x;</a>", "recursive-entity"],
  ['<!ENTITY % p "&#37;p;">%p;', "<a/>", "recursive-entity"],
  ['<!ENTITY x SYSTEM "other.txt">', "<a>&x;</a>", "external-entity"],
  ['<!ENTITY x "<b>">', "<a>&x;</b></a>", "unexpected-end"],
  ['<!ENTITY x "</a><a>">', "<a>&x;</a>", "mismatched-tag"],
  ['<!ENTITY x "<b/>">', '<a k="&x;"/>', "bare-less-than"],
  ['<!ENTITY x "a & b">', "<a/>", "bad-doctype"],
  ['<!ENTITY x "%p;">', "<a/>", "bad-doctype"],
  ["<!ELEMENT a (#PCDATA|b)>", "<a/>", "bad-doctype"],
  ["<!ATTLIST a k TEXT #IMPLIED>", "<a/>", "bad-doctype"],
  ['<!ENTITY x PUBLIC "{" "x">', "<a/>", "bad-doctype"],
  ["<![INCLUDE[]]>", "<a/>", "bad-doctype"],
])("%s is refused", (subset, root, code) => {
  expect(thrownBy(() => read(subset, root)).code).toBe(code);
});

test("given entities are text, and the document's own come first", () => {
  const entities = { own: "no", far: "<b/>" };
  expect(read('<!ENTITY own "yes"><!ENTITY far SYSTEM "x">', "<a>&own;&far;</a>", { entities })).toBe(
    "yes<b/>",
  );
  expect(parse("<a>&hellip;</a>", { entities: "html" })).toEqual({ a: "…" });
  expect(thrownBy(() => parse("<a>&constructor;</a>", { entities })).code).toBe("unknown-entity");
});

test("disableEntities refuses a declaration, even an unused one", () => {
  expect(thrownBy(() => read('<!ENTITY x "1">', "<a/>", { disableEntities: true })).code).toBe(
    "entities-disabled",
  );
});

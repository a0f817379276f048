import fc from "fast-check";
import { ParseOption, XmlC14NMode, XmlDocument } from "libxml2-wasm";
import { expect, test } from "vitest";
import { parse, unparse, verify } from "xmltwin";
import { anyDocument, lawfulOptions } from "../support/documents.ts";

/** Canonical XML with comments, by libxml2. */
function canonical(xml) {
  const option = ParseOption.XML_PARSE_NOENT | ParseOption.XML_PARSE_DTDATTR | ParseOption.XML_PARSE_NOCDATA;
  const document = XmlDocument.fromString(xml, { option });
  try {
    return document.canonicalizeToString({ mode: XmlC14NMode.XML_C14N_1_0, withComments: true });
  } finally {
    document.dispose();
  }
}

const count = (text, part) => text.split(part).length - 1;

test("Document law: a lossless round trip through JSON keeps the canonical form, DOCTYPE and CDATA", () => {
  fc.assert(
    fc.property(anyDocument, (xml) => {
      const stored = JSON.stringify(parse(xml, { lossless: true }));
      const back = unparse(JSON.parse(stored), { lossless: true });
      expect(canonical(back)).toBe(canonical(xml));
      expect(back).toContain(/<!DOCTYPE.*\]>(?=\n|<)/.exec(xml)?.[0].replace(/(\*>|">)\]>.*/, "$1]>") ?? "");
      expect(count(back, "<![CDATA[")).toBe(count(xml, "<![CDATA["));
      expect(verify(xml, { lossless: true })).toEqual({ exact: true, losses: [] });
    }),
  );
});

test("Document law: it holds with any other lawful options", () => {
  fc.assert(
    fc.property(anyDocument, lawfulOptions, (xml, lawful) => {
      const options = { ...lawful, lossless: true, pretty: false };
      expect(canonical(unparse(parse(xml, options), options))).toBe(canonical(xml));
    }),
  );
});

test("verify calls a round trip exact only if libxml2 sees no change but blank lines", () => {
  const withoutIndentation = (xml) => canonical(xml).replace(/>(\s|&#xD;)*(\n|&#xD;)(\s|&#xD;)*</g, "><");
  let exact = 0;
  fc.assert(
    fc.property(anyDocument, lawfulOptions, (xml, options) => {
      if (!verify(xml, options).exact) return;
      exact++;
      expect(withoutIndentation(unparse(parse(xml, options), options))).toBe(withoutIndentation(xml));
    }),
  );
  expect(exact).toBeGreaterThan(10);
});

test("the fix in each hint removes that loss", () => {
  const lossy = fc.constantFrom({}, { xmlAttribs: false }, { stripPrefixes: true }, { attrPrefix: "" });
  fc.assert(
    fc.property(anyDocument, lawfulOptions, lossy, (xml, lawful, dropping) => {
      const options = { ...lawful, ...dropping };
      const isLike = (a) => (b) =>
        a.kind === b.kind &&
        a.path === b.path &&
        a.message === b.message &&
        a.line === b.line &&
        a.column === b.column;
      for (const loss of verify(xml, options).losses.slice(0, 4)) {
        expect(loss.hint).toMatch(/`\w+/);
        expect(verify(xml, { ...options, ...loss.fix }).losses.filter(isLike(loss))).toEqual([]);
      }
    }),
  );
});

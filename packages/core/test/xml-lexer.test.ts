import fc from "fast-check";
import { expect, test } from "vitest";
import { damaged, XML_SPLINTERS } from "../../../test/support/damage.ts";
import { anyDocument } from "../../../test/support/documents.ts";
import { scanStartTag, tokenize } from "../src/index.ts";

const tokensOf = (text) => [...tokenize(text)].map(({ kind, markup }) => [kind, markup]);

test("each kind of markup is one token", () => {
  const tokens = [
    ["startTag", '<a k=">">'],
    ["text", "x &amp; y"],
    ["cdata", "<![CDATA[<b>]]>"],
    ["comment", "<!--<c>-->"],
    ["instruction", "<?d >?>"],
    ["startTag", "<e />"],
    ["endTag", "</a >"],
  ];
  expect(tokensOf(tokens.map(([, markup]) => markup).join(""))).toEqual(tokens);
});

test("an attribute has the spans of its parts", () => {
  expect(scanStartTag("x<a\n k = '&lt;' />", 1)).toMatchObject({
    name: "a",
    attributes: [{ start: 3, nameStart: 5, valueStart: 10, end: 15, name: "k", value: "&lt;", quote: "'" }],
    attributesEnd: 15,
    end: 18,
  });
});

test("the tokens of damaged markup cover it without gaps", () => {
  fc.assert(
    fc.property(damaged(anyDocument, XML_SPLINTERS), (bytes) => {
      const text = bytes.toString();
      expect([...tokenize(text)].map(({ start, end }) => text.slice(start, end)).join("")).toBe(text);
    }),
  );
});

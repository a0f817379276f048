import { expect, test } from "vitest";
import { verify } from "xmltwin";

test.each([
  `<?xml version='1.0'?>\n<a z='1'  y="2"><b></b><c/></a>\n`,
  "<a>&#65;&amp;<![CDATA[<]]></a>",
  "<a>\r\n\t<b>1</b>\r\n\t<b>2</b>\r\n</a>",
  '<a xml:space="preserve"> t </a>',
])("%j is exact", (xml) => {
  expect(verify(xml)).toEqual({ exact: true, losses: [] });
});

test.each([
  ["<a><b/><c/>\n<b/></a>", {}, "order", "/a/b[2]", 2, 1, "ordered"],
  ["<a>\n<p>x<b/>y</p></a>", {}, "mixed-content", "/a/p", 2, 1, "ordered"],
  ["<a><b> t </b></a>", {}, "whitespace", "/a/b", 1, 4, "stripWhitespace"],
  ["<p><b/> <i/></p>", {}, "whitespace", "/p", 1, 1, "ordered"],
  ["<a><!--c--></a>", {}, "comment", "/a", 1, 4, "processComments"],
  ["<?style x?><a/>", {}, "processing-instruction", "/", 1, 1, "lossless"],
  ["<!DOCTYPE a><a/>", {}, "doctype", "/", 1, 1, "lossless"],
  ['<a k="1"/>', { xmlAttribs: false }, "attribute", "/a/@k", 1, 4, "xmlAttribs"],
  ['<a xmlns="urn:a"/>', { stripPrefixes: true }, "namespace", "/a", 1, 1, "stripPrefixes"],
  ["<a>007</a>", { types: { a: "integer" } }, "value", "/a", 1, 1, "types"],
  ["<a><b>1</b></a>", { attrPrefix: "" }, "value", "/a/b", 1, 4, "attrPrefix"],
])("%j with %j loses %s", (xml, options, kind, path, line, column, option) => {
  const loss = verify(Buffer.from(xml), options).losses.find((one) => one.kind === kind);
  expect(loss).toMatchObject({ path, line, column, hint: expect.stringContaining(option) });
  expect(verify(xml, { ...options, ...loss.fix }).exact).toBe(true);
});

test("a repair is a loss", () => {
  expect(verify("<a>x\x01</a>", { recover: true }).losses).toMatchObject([
    { kind: "value", line: 1, column: 5 },
  ]);
});

test("a loss below a key collision names the option that caused the collision", () => {
  const { losses } = verify('<r a=""><a><!--c--></a></r>', { attrPrefix: "" });
  expect(losses.find(({ kind }) => kind === "comment").fix).toEqual({
    processComments: true,
    attrPrefix: "@",
  });
});

import { expect, test } from "vitest";
import { parse, parseAsync, parseStream, patch, unparse, verify } from "xmltwin";
import { collect, thrownBy } from "../../../test/support/documents.ts";

test("raw keeps the source however it is cut, and with recover whatever it holds", async () => {
  const body = "a < b & <br>\r\n<p class=x>&nbsp;</i>";
  const warnings = [];
  const options = { raw: ["body"], recover: true, onWarning: (warning) => warnings.push(warning) };
  const value = await parseAsync([...`<e><body>${body}</body><body/></e>`], options);
  expect([value, warnings]).toEqual([{ e: { body: [{ "#xml": body }, { "#xml": "" }] } }, []]);
});

test.each(["</e><e>", "<b>", "&nbsp;", "<b a='1' a='2'/>", "<!-- -- -->", "<?xml version='1.0'?>", "]]>"])(
  "#xml cannot be %s",
  (markup) => {
    expect(thrownBy(() => unparse({ e: { "#xml": markup } }))).toMatchObject({
      code: "bad-value",
      path: "/e/#xml",
    });
  },
);

test("patch and verify know raw and textOnly", () => {
  const xml = "<r><t>O<sub >2</sub></t></r>";
  expect(patch(xml, { r: { t: { "#xml": "N<sub>2</sub>" } } }, { raw: ["t"] })).toBe(
    "<r><t>N<sub>2</sub></t></r>",
  );
  expect(verify(xml, { raw: ["t"] }).exact).toBe(true);
  expect(verify(xml, { textOnly: ["t"] }).losses).toMatchObject([
    { path: "/r/t/sub", fix: { textOnly: false } },
  ]);
});

test("nil tells null from empty, both ways and in a patch", () => {
  const value = { r: { a: null, b: "" } };
  expect(parse(unparse(value, { nil: true }), { nil: true })).toEqual(value);
  expect(parse(patch("<r><a>1</a><b/></r>", value, { nil: true }), { nil: true })).toEqual(value);
});

test("joined documents are read, and written back with lossless", () => {
  const joined =
    '<?xml version="1.0"?>\n<!DOCTYPE a>\n<a>1</a>\n<?xml version="1.0"?>\n<!DOCTYPE a>\n<a>2</a>\n';
  const options = { fullDocument: false, lossless: true };
  expect(unparse(parse(joined, options), options)).toBe(joined);
  expect([
    parse(`\ufeff<a/>\ufeff${joined}`, { fullDocument: false }),
    parse("", { fullDocument: false }),
  ]).toEqual([{ a: [null, "1", "2"] }, {}]);
});

test("a pattern for an attribute streams its values", async () => {
  const items = await collect(
    parseStream('<r><a n="1"/><b n="2"/></r>', { select: ["a/@n"], types: "auto" }),
  );
  expect(items).toEqual([
    {
      path: [
        ["r", null],
        ["a", { n: "1" }],
        ["@n", null],
      ],
      value: 1,
    },
  ]);
});

import ts from "typescript";
import { expect, test } from "vitest";
import { parse } from "xmltwin";
import { inferShape, shapeToOptions, shapeToTypeScript, shapeToXsd, validate } from "xmltwin/schema";

const SAMPLES = [
  '<shop><box id="1" code="007"><n>2</n><box id="2" code="1"><n>2.5</n><n/></box></box><note>a <b>b</b></note><constructor/></shop>',
  `<shop xmlns:x="urn:x" x:k='*/"' xml:lang="en"><box id="3" code="2"/><note>plain</note><x:any-thing on="true"/><Object><森/></Object></shop>`,
];

/** The compiler's complaints about one file. */
function complaintsAbout(source) {
  const options = {
    strict: true,
    noEmit: true,
    types: [],
    lib: ["lib.es2020.d.ts"],
    target: ts.ScriptTarget.ES2020,
  };
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) =>
    name === "x.ts" ? ts.createSourceFile(name, source, rest[0]) : getSourceFile(name, ...rest);
  const diagnostics = ts.getPreEmitDiagnostics(ts.createProgram(["x.ts"], options, host));
  return diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "));
}

test.each([{}, { types: true }, { processNamespaces: true, attrPrefix: "" }])(
  "with %j, the TypeScript accepts the parsed samples and refuses a wrong value",
  async (options) => {
    const shape = await inferShape(SAMPLES, options);
    const types = shapeToTypeScript(shape);
    const values = SAMPLES.map((xml) => parse(xml, shapeToOptions(shape)));
    const program = () => `${types}\nexport const all: XmlDocument[] = ${JSON.stringify(values)};`;
    expect(types).not.toMatch(/: any\b/);
    expect(complaintsAbout(program())).toEqual([]);
    values[0].shop.box.box.n = "2.5";
    expect(complaintsAbout(program())).toHaveLength(1);
  },
);

test("the options give lists, objects and only the types that keep the text", async () => {
  const options = shapeToOptions(await inferShape(SAMPLES, { types: true }));
  expect(parse(SAMPLES[0], options).shop.box).toEqual({
    "@id": 1,
    "@code": "007",
    n: [2],
    box: { "@id": 2, "@code": 1, n: [2.5, null] },
  });
  expect(parse(SAMPLES[1], options).shop.note).toEqual({ "#text": "plain" });
});

test("a recursive element gives a shape that does not grow with its depth", async () => {
  const shape = await inferShape([`${"<d>".repeat(500)}${"</d>".repeat(500)}`]);
  expect(shape.elements).toHaveLength(2);
  expect(shape.elements[1]).toMatchObject({ repeats: false, children: [{ element: 1, optional: true }] });
});

test("the XSD joins two prefixes of one namespace, and keeps order and types", async () => {
  const xsi = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';
  const samples = [
    `<a:r xmlns:a="urn:r" ${xsi}><a:n>1</a:n><a:d>2024-02-29</a:d><a:t i:type="a:Own"><any/></a:t><a:z i:nil="true"/></a:r>`,
    '<r xmlns="urn:r"><n>2</n><d>2024-03-01</d><t/><z>x</z></r>',
  ];
  const xsd = shapeToXsd(await inferShape(samples));
  const isValid = async (xml) => (await validate(xml, { xsd })).valid;
  expect(await Promise.all(samples.map(isValid))).toEqual([true, true]);
  expect(await isValid(samples[1].replace(">2<", ">two<"))).toBe(false);
  expect(await isValid(samples[1].replace("<t/><z>x</z>", "<z>x</z><t/>"))).toBe(false);
});

test("wrong samples and shapes are named", async () => {
  await expect(inferShape("<a/>")).rejects.toMatchObject({ code: "bad-input" });
  await expect(inferShape([])).rejects.toMatchObject({ code: "bad-input" });
  const shape = await inferShape(['<a xmlns="urn:1"/>', '<a xmlns="urn:2"/>']);
  expect(() => shapeToXsd(shape)).toThrow("one namespace");
  expect(() => shapeToOptions({ ...shape, version: 3 })).toThrow("version 3");
});

const XSD = '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="integer"/></schema>';

test("validate gives lines, and reads what parse reads", async () => {
  expect(await validate("\n\n<a>x</a>", { xsd: XSD })).toEqual({
    valid: false,
    errors: [{ line: 3, message: expect.stringContaining("'x'") }],
  });
  const bytes = Buffer.from(
    '\n<?xml version="1.0" encoding="windows-1252"?><!DOCTYPE a [<!ENTITY e "1">]><!--\x80--><a>&e;</a>',
    "latin1",
  );
  expect((await validate(bytes, { xsd: XSD })).valid).toBe(true);
  const relaxNg = '<element name="a" xmlns="http://relaxng.org/ns/structure/1.0"><empty/></element>';
  expect([
    (await validate("<a/>", { relaxNg })).valid,
    (await validate("<a>t</a>", { relaxNg })).valid,
  ]).toEqual([true, false]);
});

test("a bad schema and a malformed document are errors of their own", async () => {
  await expect(validate("<a/>", { xsd: XSD.replace("integer", "nothing") })).rejects.toMatchObject({
    code: "bad-schema",
  });
  await expect(validate("<a/>", { relaxNg: "<a" })).rejects.toMatchObject({ code: "bad-schema" });
  await expect(validate("<a>", { xsd: XSD })).rejects.toMatchObject({ code: "unexpected-end" });
  await expect(
    validate('<!DOCTYPE a [<!ENTITY e SYSTEM "x">]><a>&e;</a>', { xsd: XSD }),
  ).rejects.toMatchObject({ code: "external-entity" });
});

test("validate frees what libxml2 allocated", async () => {
  const { diag } = await import("libxml2-wasm");
  diag.configure({ enabled: true });
  await validate("<a>x</a>", { xsd: XSD });
  await validate("<a/>", { xsd: "<no-schema/>" }).catch(() => {});
  expect(diag.report()).toEqual({});
  diag.configure({ enabled: false });
});

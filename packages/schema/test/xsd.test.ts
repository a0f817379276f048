import { readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { dataToXml, dataToXmlStream, edit, parse, parseStream, patch, unparse, unparseStream } from "xmltwin";
import { inferShape, shapeFromXsd, shapeToOptions, shapeToTypeScript, validate } from "xmltwin/schema";
import { workspace } from "../../../test/support/command.ts";
import { collect, thrownBy } from "../../../test/support/documents.ts";

const xsd = readFileSync("examples/order.xsd", "utf8");
const xml = readFileSync("examples/order.xml", "utf8");
const shape = await shapeFromXsd(xsd, { types: true });
const schema = (body, attributes = "") =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}</xs:schema>`;
const holding = (inner) => `<xs:complexType><xs:sequence>${inner}</xs:sequence></xs:complexType>`;
const LINE = { "@count": 1, "#text": "tar" };

test("streams follow the shape both ways", async () => {
  expect((await collect(parseStream(xml, { shape, select: ["line"] })))[0].value).toEqual({
    "@count": 20,
    "@unit": "m",
    "#text": "rope",
  });
  const value = (line) => ({ order: { line, due: null, buyer: "a" } });
  async function* lines() {
    yield LINE;
  }
  const written = Buffer.concat(await collect(unparseStream(value(lines()), { shape }))).toString();
  expect([written, (await validate(written, { xsd })).valid]).toEqual([
    unparse(value([LINE]), { shape }),
    true,
  ]);
});

test.each([
  [{ buyer: "a", line: [LINE], dew: "" }, "/order/dew", 'did you mean "due"'],
  [{ buyer: "a", line: [] }, "/order", '"line"'],
  [{ buyer: "a", line: [LINE, "oar"] }, "/order/line[2]", '"count"'],
  [{ buyer: "a", line: { ...LINE, "@unti": "m" } }, "/order/line/@unti", 'did you mean "unit"'],
  [{ buyer: ["a", "b"], line: LINE }, "/order/buyer", "only once"],
  [{ buyer: "a", line: LINE, "#text": "x" }, "/order", "no text"],
])("writing %j is refused at its path", (order, path, words) => {
  expect(thrownBy(() => unparse({ order }, { shape }))).toMatchObject({
    code: "not-in-schema",
    path,
    message: expect.stringContaining(words),
  });
});

test("patch and edit put a new child in its place, under the sender's prefix", () => {
  const expected = xml.replace("  <o:line", "  <o:due>2026-01-02</o:due>\n  <o:line");
  const value = parse(xml, { shape });
  value.order.due = new Date("2026-01-02");
  expect(patch(xml, value, { shape })).toBe(expected);
  expect(edit(xml, [{ set: "/order/due", value: "2026-01-02", create: true }], { shape })).toBe(expected);
  expect(edit(xml, [{ add: "/order", xml: "<o:due>2026-01-02</o:due>" }], { shape })).toBe(expected);
  value.order.due = null;
  const nil = patch(expected, value, { shape });
  expect(nil).toContain('xsi:nil="true"');
  value.order.due = "2026-01-02";
  expect(patch(nil, value, { shape })).toBe(expected);
  delete value.order.buyer;
  expect(thrownBy(() => patch(xml, value, { shape })).code).toBe("not-in-schema");
});

test("data is fitted to the schema", async () => {
  const written = dataToXml(
    { Line: [{ Count: 1, "#text": "tar", Unit: null }], Buyer: "a" },
    { shape, keyCase: "camel", fullDocument: false },
  );
  expect(written).toBe('<order xmlns="urn:yard"><buyer>a</buyer><line count="1">tar</line></order>');
  const rows = await shapeFromXsd(
    schema(
      `<xs:element name="all">${holding(`<xs:element name="row" maxOccurs="9">${holding('<xs:element name="a" type="xs:decimal"/><xs:element name="b" type="xs:int"/>')}</xs:element>`)}</xs:element>`,
    ),
  );
  const bytes = await collect(dataToXmlStream([{ b: 1, a: 1e-7 }], { shape: rows, fullDocument: false }));
  expect(Buffer.concat(bytes).toString()).toBe("<all><row><a>0.0000001</a><b>1</b></row></all>");
});

test("an inferred shape is an option too", async () => {
  const inferred = await inferShape(["<a><b>1</b><b>2</b></a>"], { types: true });
  expect([parse("<a><b>3</b></a>", { shape: inferred }), shapeToOptions(shape)]).toEqual([
    { a: { b: [3] } },
    { shape },
  ]);
});

test("files are composed: chameleon include, redefine, import, and clashing names", async () => {
  const files = {
    "lib/base.xsd": schema(
      `<xs:include schemaLocation="../my%20part.xsd"/><xs:complexType name="T"><xs:group ref="G"/></xs:complexType>`,
    ),
    "my part.xsd": schema(
      '<xs:group name="G"><xs:sequence><xs:element name="id" form="qualified" type="xs:string"/></xs:sequence></xs:group>',
    ),
    "other.xsd": schema(
      '<xs:element name="id" type="xs:string"/><xs:element name="unused"/>',
      'targetNamespace="urn:o"',
    ),
  };
  const main = schema(
    `<xs:import namespace="urn:o" schemaLocation="other.xsd"/><xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="http://www.w3.org/2001/xml.xsd"/>
    <xs:redefine schemaLocation="lib/base.xsd"><xs:complexType name="T"><xs:complexContent><xs:extension base="m:T">
    <xs:sequence><xs:element ref="o:id" maxOccurs="2"/></xs:sequence><xs:attribute ref="xml:lang"/></xs:extension></xs:complexContent></xs:complexType></xs:redefine>
    <xs:element name="r" type="m:T"/>`,
    'targetNamespace="urn:m" xmlns:m="urn:m" xmlns:o="urn:o"',
  );
  const composed = await shapeFromXsd(main, { resolve: async (location) => files[location] });
  const value = parse('<r xmlns="urn:m" xml:lang="en"><id>1</id><id xmlns="urn:o">2</id></r>', {
    shape: composed,
  });
  expect(value).toEqual({ r: { "@xmlns": "urn:m", "@xml:lang": "en", "m:id": "1", "o:id": ["2"] } });
  expect(JSON.stringify(composed)).not.toContain("unused");
});

test("a WSDL's messages have their shape inside an envelope", async () => {
  const types = schema(
    `<xs:element name="Tides">${holding('<xs:element name="at" type="xs:int" maxOccurs="4"/>')}</xs:element>`,
    'targetNamespace="urn:t"',
  );
  const wsdl = `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/"><types>${types}</types></definitions>`;
  const options = { shape: await shapeFromXsd(wsdl, { types: true }), fullDocument: false };
  const value = { Envelope: { Body: { Tides: { at: [6] } } } };
  const written = unparse(value, options);
  expect(parse(written, { ...options, xmlAttribs: false })).toEqual(value);
  expect(parse(written, { processNamespaces: true, xmlAttribs: false })).toEqual({
    "http://schemas.xmlsoap.org/soap/envelope/:Envelope": {
      "http://schemas.xmlsoap.org/soap/envelope/:Body": { "urn:t:Tides": { at: "6" } },
    },
  });
});

test.each([
  ['<xs:import namespace="urn:x" schemaLocation="https://example.org/gone.xsd"/>', "gone.xsd"],
  ['<xs:element name="a" type="xs:strng"/>', 'did you mean "string"'],
  [
    '<xs:complexType name="Unused"><xs:attribute name="a" type="Nope"/></xs:complexType>',
    '"Nope" is not defined',
  ],
  ['<xs:simpleType name="A"><xs:restriction base="A"/></xs:simpleType>', "circular"],
  ['<xs:group name="G"><xs:sequence><xs:group ref="G"/></xs:sequence></xs:group>', "circular"],
  ['<xs:element name="a" substitutionGroup="a"/>', "circular"],
  ['<xs:complexType name="A"><xs:assert test="1"/></xs:complexType>', "XSD 1.1"],
  ["<xs:element", "not well-formed"],
])("%s is a bad schema, with its file and line", async (body, words) => {
  const made = shapeFromXsd(schema('<xs:include schemaLocation="part.xsd"/>'), {
    resolve: (name) => (name === "part.xsd" ? schema(body) : undefined),
  });
  await expect(made).rejects.toMatchObject({
    code: "bad-schema",
    file: "part.xsd",
    line: 2,
    message: expect.stringContaining(words),
  });
});

test("names, values and documentation stay text in the generated code", async () => {
  const hostile = '*/ export const a = 1; /* "; export const b = `1`; // \u2028';
  const text = hostile.replaceAll('"', "&quot;");
  const body = `<xs:simpleType name="class-1.é"><xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation>
    <xs:restriction base="xs:string"><xs:enumeration value="${text}"/></xs:restriction></xs:simpleType><xs:element name="a-b" type="class-1.é"/>`;
  const code = shapeToTypeScript(await shapeFromXsd(schema(body)), { withOptions: true });
  const { outputText, diagnostics } = ts.transpileModule(code, {
    reportDiagnostics: true,
    compilerOptions: { module: "commonjs", target: "es2022" },
  });
  const exports = {};
  new Function("exports", outputText)(exports);
  expect([diagnostics, Object.keys(exports)]).toEqual([[], ["options"]]);
  expect(parse("<a-b/>", exports.options)).toEqual({ "a-b": "" });
});

test("the command takes a stored shape, and gives the value's path when --xsd refuses", async () => {
  const { run } = workspace({ "s.xsd": xsd });
  await run("infer --schema s.xsd --as options --types -o c.json");
  for (const line of ["parse --config c.json", "parse --schema c.json"])
    expect((await run(line, xml)).stdout).toContain('"@count":20');
  const order = { line: [LINE, { ...LINE, "@unit": "oz" }], buyer: "a" };
  expect(await run("unparse --schema s.xsd --xsd s.xsd", JSON.stringify({ order }))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("(at /order/line[2])"),
  });
  const { stderr } = await run(
    "convert --root order --namespace urn:yard --xsd s.xsd",
    '{"buyer":"a","due date":1}',
  );
  expect(stderr).toContain("(at /due date)");
});

import { expect, test } from "vitest";
import { inferShape, shapeToXsd, validate } from "xmltwin/schema";

const schema = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`;
const listOf = (type) =>
  schema(
    `<xs:element name="r"><xs:complexType><xs:sequence><xs:element name="a" type="xs:${type}" maxOccurs="unbounded"/></xs:sequence><xs:attribute name="k" type="xs:${type}"/></xs:complexType></xs:element>`,
  );

test.each([
  ["date", "2020-01-01"],
  ["dateTime", "2020-01-01T00:00:00Z"],
  ["time", "10:00:00"],
  ["duration", "P1D"],
  ["gYear", "2020"],
])("a padded %s is valid", async (type, text) => {
  const xsd = listOf(type);
  expect(await validate(`<r k=" ${text} ">${`<a>\n ${text}\n</a>`.repeat(150)}</r>`, { xsd })).toEqual({
    valid: true,
    errors: [],
  });
  expect((await validate(`<r><a> ${text} </a>\n<a> ${text}9X </a></r>`, { xsd })).errors).toMatchObject([
    { line: 2 },
  ]);
});

test("errors stop at 100, and the last entry says so", async () => {
  const { errors } = await validate(`<r>${"<a>x</a>".repeat(50_000)}</r>`, { xsd: listOf("int") });
  expect([errors.length, errors.at(-1).message]).toEqual([101, expect.stringContaining("49900 more")]);
});

test("a namespace name need not be a URI", async () => {
  expect((await validate('<r xmlns:p="Boat Yard"><a>1</a></r>', { xsd: listOf("int") })).valid).toBe(true);
});

test("an included schema may have a space in its name, and its faults name it", async () => {
  const xsd = schema('<xs:include schemaLocation="my part.xsd"/>');
  const including = (part) => ({
    xsd,
    resolve: (location) => (location === "my part.xsd" ? part : undefined),
  });
  expect((await validate("<r><a>1</a></r>", including(listOf("int")))).valid).toBe(true);
  for (const part of [`\n\n${listOf("nope")}`, "\n\n<xs:schema"])
    await expect(validate("<r/>", including(part))).rejects.toMatchObject({
      code: "bad-schema",
      file: "my part.xsd",
      line: 3,
    });
});

test.each([
  [["<a> 2020-01-01 </a>"]],
  [['<a xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:o="urn:o" xsi:type="o:T"><b>1</b></a>']],
  [['<!DOCTYPE a [<!ATTLIST a k CDATA "1">]><a/>'], "<a/>"],
])("an inferred schema accepts %s", async (samples, other = samples[0]) => {
  const xsd = shapeToXsd(await inferShape(samples));
  for (const xml of [...samples, other])
    expect(await validate(xml, { xsd })).toEqual({ valid: true, errors: [] });
});

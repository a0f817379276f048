import { expect, test } from "vitest";
import { parse, parseAsync } from "xmltwin";
import { thrownBy } from "../../../test/support/documents.ts";

const declared = (label, hex) =>
  Buffer.concat([
    Buffer.from(`<?xml version="1.0" encoding="${label}"?>\n<a>`),
    Buffer.from(hex, "hex"),
    Buffer.from("</a>"),
  ]);
const byteByByte = (bytes) => [...bytes].map((byte) => Uint8Array.of(byte));

test.each([
  ["ISO-8859-1", "e980", "é\x80"],
  ["windows-1252", "e980", "é€"],
  ["ISO-8859-2", "b1", "ą"],
  ["ISO-8859-9", "f080", "ğ\x80"],
  ["ISO-8859-15", "a4", "€"],
  ["ISO-8859-16", "aa", "Ș"],
  ["cp1251", "df", "Я"],
  ["Shift_JIS", "9058955c", "森表"],
  ["EUC-JP", "bfb9", "森"],
  ["GBK", "c9ad", "森"],
  ["GB18030", "8431a437", "\ufffd"],
  ["Big5", "b4cb", "森"],
  ["EUC-KR", "c7d1", "한"],
  ["UTF-8", "efbfbdf09f8cb2", "\ufffd🌲"],
])("%s, whole and byte by byte", async (label, hex, text) => {
  expect(parse(declared(label, hex))).toEqual({ a: text });
  expect(await parseAsync(byteByByte(declared(label, hex)))).toEqual({ a: text });
});

test.each(["\ufeff", ""])("UTF-16 in both orders, with the mark %j", async (mark) => {
  const little = Buffer.from(`${mark}<a>🌲é</a>`, "utf16le");
  for (const bytes of [little, Buffer.from(little).swap16()]) {
    expect(parse(bytes)).toEqual({ a: "🌲é" });
    expect(await parseAsync(byteByByte(bytes), { encoding: "utf-16" })).toEqual({ a: "🌲é" });
  }
});

test.each([
  ["UTF-8", "78e9"],
  ["UTF-8", "78eda080"],
  ["US-ASCII", "78e9"],
  ["windows-1253", "78d2"],
  ["Shift_JIS", "78ff"],
  ["EUC-KR", "7881"],
])("an undecodable byte in %s has its place, and recover reports it", async (label, hex) => {
  const expected = {
    code: "undecodable-byte",
    line: 2,
    column: 5,
    message: expect.stringContaining("encoding"),
  };
  expect(thrownBy(() => parse(declared(label, hex)))).toMatchObject(expected);
  await expect(parseAsync(byteByByte(declared(label, hex)))).rejects.toMatchObject(expected);
  const warnings = [];
  expect(
    parse(declared(label, hex), { recover: true, onWarning: (warning) => warnings.push(warning) }).a,
  ).toMatch(/^x\ufffd/);
  expect(warnings[0]).toMatchObject(expected);
});

test("the option goes before the mark, and the mark before the declaration", () => {
  expect(parse(declared("UTF-8", "e9"), { encoding: "latin1" })).toEqual({ a: "é" });
  const marked = Buffer.concat([Buffer.from("\ufeff"), declared("ISO-8859-1", "c3a9")]);
  expect(parse(marked)).toEqual({ a: "é" });
  expect(thrownBy(() => parse(marked, { strict: true })).code).toBe("encoding-mismatch");
  expect(thrownBy(() => parse(declared("EBCDIC-X", ""))).code).toBe("unsupported-encoding");
});

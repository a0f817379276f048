import { expect, test } from "vitest";
import { parse } from "xmltwin";
import { workspace } from "../support/command.ts";
import { thrownBy } from "../support/documents.ts";

const declared = (label, hex) =>
  Buffer.concat([
    Buffer.from(`<?xml version="1.0" encoding="${label}"?><a>`),
    Buffer.from(hex, "hex"),
    Buffer.from("</a>"),
  ]);

test.each([
  ["ks_c_5601-1987", "8c63", "똠"],
  ["Big5-HKSCS", "96f5", "埗"],
  ["IBM437", "e1c9", "ß╔"],
  ["cp850", "9bb5", "øÁ"],
])("the command reads %s, and the library refuses what it would misread", async (label, hex, text) => {
  expect(JSON.parse((await workspace().run("parse", declared(label, hex))).stdout)).toEqual({ a: text });
  expect(thrownBy(() => parse(declared(label, hex))).message).toContain("only");
});

test.each([
  ["cp932", "森①\\", "shift_jis", "9058", "&#9312;&#92;"],
  ["EUC-JP", "森～", "EUC-JP", "bfb9", "&#65374;"],
  ["GB2312", "森裡", "GB2312", "c9ad", "&#35041;"],
  ["cp949", "양똠", "euc-kr", "bee7", "&#46624;"],
  ["Big5", "森埗", "Big5", "b4cb", "&#22487;"],
  ["latin_1", "é€", "iso-8859-1", "e9", "&#8364;"],
])("%s is written with references for what its standard lacks", async (label, text, name, hex, rest) => {
  const { bytes } = await workspace().run(`unparse --encoding ${label}`, JSON.stringify({ a: text }));
  expect(bytes.toString("latin1")).toBe(
    `<?xml version="1.0" encoding="${name}"?>\n<a>${Buffer.from(hex, "hex").toString("latin1")}${rest}</a>\n`,
  );
});

test.each(["UTF-32", "utf_32_be", "utf-8-sig", "ISO-2022-JP", "GB18030"])(
  "what is written in %s is read back",
  async (label) => {
    const { run } = workspace();
    const { bytes } = await run(`unparse --encoding ${label}`, '{"a":"森é𝄞"}');
    expect(await run("parse", bytes)).toMatchObject({ stdout: '{"a":"森é𝄞"}\n', stderr: "" });
    expect(parse(bytes)).toEqual({ a: "森é𝄞" });
  },
);

test("EBCDIC is named", () => {
  expect(thrownBy(() => parse(Buffer.from("4c6fa7949340a58599a2", "hex"))).message).toContain("EBCDIC");
});

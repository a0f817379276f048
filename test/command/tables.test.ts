import { expect, test } from "vitest";
import { parse } from "xmltwin";
import { workspace } from "../support/command.ts";
import { row, text, workbook } from "../support/workbook.ts";

async function convert(name, content, flags = "", env = {}) {
  const { code, stdout, stderr } = await workspace({ [name]: content }).run(
    `convert ${name} ${flags}`.trim(),
    "",
    env,
  );
  return {
    code,
    stderr,
    items: code === 0 ? parse(stdout, { forceList: ["item"], stripWhitespace: false }).root?.item : undefined,
  };
}

test("cells are read as a spreadsheet shows them, in any time zone", async () => {
  const cells = [
    ["[h]:mm", "1.5625", "37:30:00"],
    ["yyyymmdd", "45355", "2024-03-04"],
    ['[$-411]ggge"年"', "45355", "2024-03-04"],
    ["d/m/yy", "1", "1900-01-01"],
    ["d/m/yy", "61", "1900-03-01"],
    ["h:mm:ss.000", "45355.50000142361", "2024-03-04T12:00:00.123"],
    ["00000", "501", "00501"],
    ["0.00", "1.1000000000000001", "1.1"],
    ["General", "1234567890123456789", "1234567890123456789"],
  ];
  const others = [
    ['<c t="e"><v>#N/A</v></c>', "#N/A"],
    ['<c t="d"><v>2024-03-04T01:02:03</v></c>', "2024-03-04T01:02:03"],
    ['<c t="b"><v>1</v></c>', "true"],
    ['<c t="s"><v>0</v></c>', "a<\nb"],
  ];
  const rows = [
    text("v"),
    ...cells.map(([, stored], index) => `<c s="${index + 1}"><v>${stored}</v></c>`),
    ...others.map(([cell]) => cell),
  ];
  const strings = "<si><r><t><![CDATA[a<]]>_x000D_\n</t></r><r><t>b</t></r><rPh><t>no</t></rPh></si>";
  const book = workbook([['name="a"', rows.map((cell) => row(cell)).join("")]], {
    formats: cells.map(([code]) => code),
    strings,
    folder: "book",
    slash: "\\",
  });
  const { items, stderr } = await convert("a.xlsx", book, "", { TZ: "Asia/Tokyo" });
  expect([items.map(({ v }) => v), stderr]).toEqual([[...cells, ...others].map((one) => one.at(-1)), ""]);
});

test("a visible sheet goes before a chart and a hidden one, and 1904 is honoured", async () => {
  const sheets = [
    ['name="chart"'],
    ['name="old" state="hidden"', row(text("x"))],
    ['name="new"', row(text("day"), text("sum")) + row('<c s="1"><v>1</v></c><c><f>1+1</f></c>')],
  ];
  const { items, stderr } = await convert(
    "a.xlsx",
    workbook(sheets, { formats: ["yyyy"], properties: 'date1904="true"' }),
  );
  expect([items, stderr]).toEqual([
    [{ day: "1904-01-02", sum: null }],
    expect.stringMatching(/only the sheet "new".*no stored result/s),
  ]);
});

test("a stray cell far away costs one cell, and a title in column B is skipped", async () => {
  const rows =
    row(text("Stock", "B1")) +
    row(text("a", "B2"), text("b")) +
    row(text("1", "B3")) +
    `<row r="1048576">${text("x", "XFD1048576")}</row>`;
  expect((await convert("a.xlsx", workbook([['name="a"', rows]]))).items).toEqual([
    { a: "1", b: null },
    { a: null, b: null, column16384: "x" },
  ]);
});

const BOOK = workbook([['name="a"', row(text("a"))]]);

test.each([
  ["a.xlsx", () => BOOK.subarray(0, 200), "damaged"],
  ["a.xlsx", () => workbook([['name="a"', "<row>"]]), "damaged"],
  ["a.xlsx", () => Buffer.from("d0cf11e0a1b11ae10000", "hex"), "password"],
  ["a.csv", () => BOOK, "--from xlsx"],
  ["a.xlsx", () => workbook([['name="a"', " ".repeat(70 << 20)]]), "limit"],
])("%s that cannot be read is named for what it is (%#)", async (name, make, words) => {
  expect(await convert(name, make())).toMatchObject({ code: 2, stderr: expect.stringContaining(words) });
});

test.each([
  ["Account,123,,\nFrom,May,,\ndate,text,in,out\n1,a,2,3\n"],
  ["# exported by a tool,x\na,b\n1,2\n"],
  ["name,height\n,metres\noar,2\nmast,9\n"],
  ["1,2\n3,4\n"],
])("a header in doubt gets a warning: %j", async (csv) => {
  expect(await convert("a.csv", csv)).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("--header-row"),
  });
});

test.each([
  ["a.csv", "price\n1,5\n2,75\n", [{ price: "1,5" }, { price: "2,75" }]],
  ["a.csv", "tags\nred|blue\ngreen|grey\n", [{ tags: "red|blue" }, { tags: "green|grey" }]],
  [
    "a.csv",
    'a,b\n"low,1\n"x",2\n',
    [
      { a: '"low', b: "1" },
      { a: "x", b: "2" },
    ],
  ],
  [
    "a.tsv",
    'a\tb\n"low\t1\n12"\t2\n',
    [
      { a: '"low', b: "1" },
      { a: '12"', b: "2" },
    ],
  ],
  ["a.csv", 'a,b\n1,"x\r\ny, ""z"""', [{ a: "1", b: 'x\ny, "z"' }]],
  ["a.yaml", "- 007: +1555\n  c: 0x00ff00\n---\n", [{ _007: "+1555", c: "0x00ff00" }]],
])("%s keeps its rows and cells: %j", async (name, content, items) => {
  expect((await convert(name, content)).items).toEqual(items);
});

test("empty cells are nulls, a mended root is named, and colours leave a log", async () => {
  expect((await convert("a.csv", "a,b\n1,\n", "--nulls nil")).items).toEqual([
    { a: "1", b: { "@xsi:nil": "true" } },
  ]);
  expect((await workspace().run(["convert", "--root", 'rows v="1"'], "1")).stderr).toContain("<rows_v__1_>");
  expect(
    (await convert("a.log", "\x1b[32mINFO\x1b[0m up\n", "--pattern ^(?<l>\\w+).(?<m>.*)")).items,
  ).toEqual([{ l: "INFO", m: "up" }]);
});

const SHOP =
  '<s><i id="1" name="x"><name>=a</name><t>b</t><t>c;=d</t><p cur="E">-4.5</p></i><i id="2"><m><town>"Q"\nR</town></m></i></s>';

test("records go to CSV, and --nest brings them back", async () => {
  const { run, read } = workspace();
  await run("parse --select i -o a.csv --bom", SHOP);
  expect(read("a.csv")).toBe(
    '\ufeffid,_name,name,t,t[2],p/cur,p,m/town\n1,x,\'=a,b,"c;=d",E,-4.5,\n2,,,,,,,"""Q""\nR"\n',
  );
  await run("parse --select i -o a.tsv --no-escape-formulas", SHOP);
  const { stdout } = await run(
    "convert a.tsv --nest --root s --item-name i --attributes id,cur --nulls omit",
  );
  expect(parse(stdout)).toEqual(parse(SHOP));
});

test("a column that only the last record has is filled in, also past the spool's memory", async () => {
  const { stdout } = await workspace().run(
    "parse --item-depth 2 --to csv --delimiter ;",
    `<r>${"<i><a>0123456789é</a></i>".repeat(100_000)}<i b='1'/></r>`,
  );
  expect(stdout).toBe(`a;b\n${"0123456789é;\n".repeat(100_000)};1\n`);
});

test("chosen columns see ancestors and earlier leaves; too many columns are refused", async () => {
  const { run } = workspace();
  const xml = '<r><g id="a"><t>T</t><i><k>1</k><k>2</k></i></g><g id="b"><i/></g></r>';
  const { stdout, stderr } = await run(
    "parse --select i --to csv --column @g=../@id --column t=../t --column k --column n=count(k) --column no",
    xml,
  );
  expect([stdout, stderr]).toEqual([
    "'@g,t,k,n,no\na,T,1; 2,2,\nb,,,0,\n",
    expect.stringContaining('"no" matches nothing'),
  ]);
  expect(await run("parse --select r --to csv", `<r>${"<a/>".repeat(17_000)}</r>`)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--column"),
  });
});

test("items stand alone, or the root gets the declarations", async () => {
  const { run } = workspace();
  const { stdout } = await run(
    "parse --select i --standalone-items",
    '<r xmlns:p="urn:p" xmlns:q="urn:q"><i><p:a/></i></r>',
  );
  expect(stdout).toBe('{"@xmlns:p":"urn:p","p:a":null}\n');
  expect((await run("unparse --wrap r/i", '{"p:a":1}')).stderr).toContain("--root-attribute");
  expect(await run("unparse --wrap r/i --root-attribute xmlns:p=urn:p", '{"p:a":1}')).toMatchObject({
    stderr: "",
    stdout: expect.stringContaining('<r xmlns:p="urn:p">'),
  });
});

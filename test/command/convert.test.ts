import { once } from "node:events";
import { createServer } from "node:http";
import { strToU8, zipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { DECLARATION, workspace } from "../support/command.ts";

const rows = (...items) =>
  `${DECLARATION}<root>${items.map((item) => `<item>${item}</item>`).join("")}</root>\n`;
const TABLE = rows("<name>Zoë €</name><_2024>007</_2024>", "<name>a,b;c</name><_2024>1,5</_2024>");
const SEMICOLONS = 'name;2024\r\nZoë €;007\r\n"a,b;c";1,5\r\n';

test.each([
  ["commas.CSV", 'name,2024\nZoë €,007\n\n,\n"a,b;c","1,5"', ""],
  ["marked.csv", `\ufeff${SEMICOLONS}`, ""],
  ["sep.csv", `sep=;\r\n${SEMICOLONS}`, ""],
  ["spaced.csv", 'name, 2024\nZoë €, 007\n"a,b;c", "1,5"\n', ""],
  ["wide.tsv", Buffer.from("\ufeffname\t2024\rZoë €\t007\ra,b;c\t1,5", "utf16le"), ""],
  ["old.csv", Buffer.from(SEMICOLONS.replace("€", "\x80"), "latin1"), "Windows-1252"],
  ["title.csv", `Boats, 2024\n\n${SEMICOLONS}`, "title"],
  ["padded.csv", `Boats;\n${SEMICOLONS}`, "title"],
])("%s gives the same table", async (name, content, warning) => {
  const { code, stdout, stderr } = await workspace({ [name]: content }).run(`convert ${name}`);
  expect([code, stdout, stderr]).toEqual([0, TABLE, warning && expect.stringContaining(warning)]);
});

test.each([
  ["--from csv", "a,,a\n1,2,3\n", rows("<a>1</a><column2>2</column2><a_2>3</a_2>")],
  ["--from csv --header-row 2", "x,y\na,b\n1,2\n", rows("<a>1</a><b>2</b>")],
  ["--from csv", "name\nAda\nBo\n", rows("<name>Ada</name>", "<name>Bo</name>")],
  [
    "--from json",
    '\ufeff [1.10, {"b": "]\\",", "2": [1e2]}]',
    rows("1.10", '<b>]",</b><_2><item>1e2</item></_2>'),
  ],
  ["--from jsonl", "12345678901234567890\n\nfalse", rows("12345678901234567890", "false")],
  [
    "--from yaml",
    "- &x {n: 12345678901234567890}\n- {<<: *x, v: 1.10}",
    rows("<n>12345678901234567890</n>", "<n>12345678901234567890</n><v>1.10</v>"),
  ],
  [
    "--pattern ^(?<level>[A-Z]+):(?P<text>.*)",
    "INFO:up\r\n  at x\r\n",
    rows("<level>INFO</level><text>up</text>", "<raw>  at x</raw>"),
  ],
  [
    "--style dict2xml --wrap w --no-newlines",
    '{"b":1,"10":2,"a":3}',
    "<w><_10>2</_10><a>3</a><b>1</b></w>\n",
  ],
])("convert %s on %j", async (flags, input, expected) => {
  expect(await workspace().run(`convert ${flags}`, input)).toMatchObject({ code: 0, stdout: expected });
});

test.each([
  ["--from csv", "a,b;c\n1,2;3\n", "--delimiter"],
  ["--from csv", "a,b\n1,2\n1,2,3\n", "<stdin>:3: this row has 3 cells"],
  ["--from csv", 'a,b\n1,"2\n', "never closed"],
  ["--from csv", Buffer.from("a,b\n\xc3\xa9\xc3\xa9,\xc3\xa9\xe9\n", "latin1"), "--encoding"],
  ["--from json", "[1,\n2,\n{x}]", "<stdin>:3:2: "],
  ["--from json", "[1,2", "cut off"],
  ["--from json", '[1,\n"\\u0000"]', "--invalid-characters"],
  ["--from yaml", "a:\n\t- 1", "<stdin>:2:"],
  ["--from log", "line", "named groups"],
  ["--from xlsx", "text", "not an xlsx workbook"],
  ["--from ini", "", "--from takes"],
])("convert %s on %j names the cause", async (flags, input, words) => {
  expect(await workspace().run(`convert ${flags}`, input)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(words),
  });
});

test("an array that spans many chunks", async () => {
  const records = Array.from({ length: 20_000 }, (_, n) => ({ t: `\\"],{é${n}` }));
  const { stdout } = await workspace({ "a.json": JSON.stringify(records, undefined, 1) }).run(
    "convert a.json",
  );
  expect(stdout === rows(...records.map(({ t }) => `<t>${t}</t>`))).toBe(true);
});

function workbook() {
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const word = (at, text) => `<c r="${at}" t="inlineStr"><is><t>${text}</t></is></c>`;
  const sheet = (cells) =>
    `<worksheet ${main}><sheetData><row r="1">${word("A1", "a")}${word("B1", "b")}</row><row r="2">${cells}</row></sheetData></worksheet>`;
  const parts = {
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${relations}"><sheets><sheet name="One" sheetId="1" r:id="s1"/><sheet name="Two" sheetId="2" r:id="s2"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${[1, 2].map((n) => `<Relationship Id="s${n}" Type="${relations}/worksheet" Target="worksheets/sheet${n}.xml"/>`).join("")}<Relationship Id="y" Type="${relations}/styles" Target="styles.xml"/></Relationships>`,
    "xl/styles.xml": `<styleSheet ${main}><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
    "xl/worksheets/sheet1.xml": sheet(`${word("A2", "007")}<c r="B2"><v>4.2000000000000002</v></c>`),
    "xl/worksheets/sheet2.xml": sheet(
      '<c r="A2" s="1"><v>45352</v></c><c r="B2" s="2"><v>45352.520833333336</v></c>',
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

test("xlsx: sheets by name, and dates that do not depend on the time zone", async () => {
  const { run } = workspace({ "w.xlsx": workbook() });
  expect(await run("convert w.xlsx")).toMatchObject({
    stdout: rows("<a>007</a><b>4.2</b>"),
    stderr: expect.stringContaining("--sheet"),
  });
  for (const TZ of ["Pacific/Auckland", "America/Los_Angeles"]) {
    expect((await run("convert w.xlsx --sheet Two", "", { TZ })).stdout).toBe(
      rows("<a>2024-03-01</a><b>2024-03-01T12:30:00</b>"),
    );
  }
  expect(await run("convert w.xlsx --sheet Three")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"One", "Two"'),
  });
});

test("json2xml has that tool's flags and defaults, and parse --style is the way back", async () => {
  const { run } = workspace();
  const { stdout } = await run('json2xml -s {"a":[1.0]}');
  expect(stdout).toBe(
    '<?xml version="1.0" encoding="UTF-8"?>\n<all>\n\t<a type="list">\n\t\t<item type="float">1.0</item>\n\t</a>\n</all>\n',
  );
  expect((await run("parse --style json2xml", stdout)).stdout).toBe('{"a":[1]}\n');
  expect(
    (await run("json2xml - --no-root --no-pretty --no-type --no-item-wrap -c", '{"a":["x"]}')).stdout,
  ).toBe("<a><![CDATA[x]]></a>\n");
  expect((await run("json2xml -x -s 1")).stdout).toContain('xpath-functions">1</number>');
});

test("json2xml reads a URL, within a time and a size", async () => {
  const server = createServer(({ url }, response) => {
    if (url === "/slow") response.write("[");
    else if (url === "/big") response.write(" ".repeat(200), () => response.end("1"));
    else response.writeHead(url === "/gone" ? 404 : 200).end(url === "/page" ? "<html>" : '{"a":1}');
  }).listen(0, "127.0.0.1");
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  const { run } = workspace();
  const fetch = (rest) => run(`json2xml -u http://127.0.0.1:${server.address().port}/${rest}`);
  expect((await fetch("ok -w w")).stdout).toContain('<w>\n\t<a type="int">1</a>');
  const faults = {
    gone: "404",
    page: "not JSON",
    "slow --timeout 1": "timed out",
    "big --max-bytes 100": "larger than 100",
  };
  for (const [rest, words] of Object.entries(faults)) {
    expect(await fetch(rest)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(words) });
  }
  expect((await run("json2xml -u file:data.json")).stderr).toContain("http://");
});

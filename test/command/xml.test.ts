import { chmodSync, lstatSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { DECLARATION, workspace } from "../support/command.ts";

const XML = '<r v="1"><i>1</i><i k="x">2</i></r>';

test.each([
  ["parse a.xml", '{"r":{"@v":"1","i":["1",{"@k":"x","#text":"2"}]}}'],
  ["parse --no-xml-attribs --types --force-list /r", '{"r":[{"i":[1,2]}]}'],
  ["parse --ordered a.xml --no-xml-attribs", '{"r":{"#content":[{"i":"1"},{"i":"2"}]}}'],
  ["parse - --types i=bigint,@v=boolean --attr-prefix _", '{"r":{"_v":true,"i":[1,{"_k":"x","#text":2}]}}'],
  ["parse --config c.json --cdata-key flag", '{"r":{"v":"1","i":["1",{"k":"x","flag":"2"}]}}'],
  ["parse --pretty --no-xml-attribs", JSON.stringify({ r: { i: ["1", "2"] } }, undefined, 2)],
  ["parse --item-depth 2 --no-xml-attribs", '"1"\n"2"'],
  ["parse --select i --with-name --no-xml-attribs", '{"i":"1"}\n{"i":"2"}'],
  ["parse --select /r --with-path --no-xml-attribs", '[[["r",{"v":"1"}]],{"i":["1","2"]}]'],
])("%s", async (line, expected) => {
  const { run } = workspace({
    "a.xml": XML,
    "c.json": '\ufeff{"version": 1, "attrPrefix": "", "cdataKey": "file"}',
  });
  expect(await run(line, XML)).toMatchObject({ code: 0, stdout: `${expected}\n`, stderr: "" });
});

test.each([
  [
    "unparse",
    '{"a":{"b":[1.10,12345678901234567890,1e2]}}',
    `${DECLARATION}<a><b>1.10</b><b>12345678901234567890</b><b>1e2</b></a>\n`,
  ],
  ["unparse --pretty --indent 1 --no-full-document", '{"a":{"b":1}}', "<a>\n <b>1</b>\n</a>\n"],
  ["unparse --wrap d/i", '{"k":1}\r\n\r\nnull\r\n', `${DECLARATION}<d><i><k>1</k></i><i></i></d>\n`],
  ["unparse --wrap d", '{"a":1}\n{"b":2}\n{"a":3}', `${DECLARATION}<d><a>1</a><b>2</b><a>3</a></d>\n`],
  ["unparse", '{"#content":[{"#comment":"c"},{"a":null}]}', "<!--c--><a></a>"],
])("%s on %s", async (line, input, expected) => {
  expect(await workspace().run(line, input)).toMatchObject({ code: 0, stdout: expected, stderr: "" });
});

test("unparse writes the encoding that it declares", async () => {
  const { bytes } = await workspace().run("unparse --encoding utf-16", '{"a":"é"}');
  expect(bytes.toString("utf16le")).toBe('\ufeff<?xml version="1.0" encoding="utf-16"?>\n<a>é</a>\n');
});

test.each([
  [
    "parse",
    "<a>\n R&D</a>",
    '<stdin>:2:3: this "&" begins no reference; write it as &amp;\n   R&D</a>\n    ^\n',
  ],
  ["parse", "<a>&nbsp;</a>", "--entities html"],
  ["parse", "", "<stdin>:1:1: the input is empty"],
  ["parse missing.xml", "", "missing.xml: no such file"],
  ["parse .", "", "a folder"],
  ["parse --forcelist a", "", "--force-list"],
  ["parse --item-depth many", "", "--item-depth must be a whole number"],
  ["parse --config typo.json", "", 'typo.json: unknown option "attr_prefix"; did you mean "attrPrefix"?'],
  ["parse --config later.json", "", "version 2"],
  ["parse", "BZh91AY&SY", "bzcat FILE | xmltwin parse"],
  ["unparse", '{\n"a": 1,}', "<stdin>:2:8: JSON does not allow a comma"],
  ["unparse", '{"a":1}\n{"a":2}', "--wrap"],
  ["unparse --wrap d/i", '1\n{"x y":1}', '<stdin>:2: "x y" is not a legal XML name (at /d/i[2]/x y)'],
  ["unparse --encoding ibm037", '{"a":1}', "is not known"],
  ["patch --set /r/i=1", XML, "matches 2 elements"],
  ["patch --set /r/j=1", XML, "matches nothing"],
  ["patch --set /r=1", XML, "has child elements"],
])("%s on %j fails in clear words, and leaves the output alone", async (line, input, words) => {
  const files = { out: "old", "typo.json": '{"version":1,"attr_prefix":""}', "later.json": '{"version":2}' };
  const { run, read, list } = workspace(files);
  const { code, stderr } = await run(`${line} -o out`, input);
  expect(stderr).toContain(words);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([code, read("out"), list()]).toEqual([2, "old", Object.keys(files).sort()]);
});

test("recover warns on standard error", async () => {
  expect(await workspace().run("parse --recover", "<a>R&D</a>")).toMatchObject({
    code: 0,
    stdout: '{"a":"R&D"}\n',
    stderr: expect.stringMatching(/^<stdin>:1:5: warning: /),
  });
});

test("verify groups losses by kind, and says so in its exit code", async () => {
  const { run } = workspace({ "a.xml": "<a><!--1--><!--2--></a>" });
  expect(await run("verify a.xml")).toMatchObject({ code: 1, stdout: expect.stringContaining("comment: 2") });
  expect(JSON.parse((await run("verify a.xml --json")).stdout).losses).toHaveLength(2);
  expect(await run("verify a.xml --lossless")).toMatchObject({ code: 0, stdout: "a.xml: exact\n" });
  expect((await run("verify a.xml missing.xml")).code).toBe(2);
});

test("patch --in-place keeps the mode and follows a symbolic link", async () => {
  const { run, read, path } = workspace({ "a.xml": XML, "edit.json": '{"r":{"@v":1.0,"i":"1"}}' });
  chmodSync(path("a.xml"), 0o640);
  symlinkSync("a.xml", path("link.xml"));
  expect((await run("patch link.xml --set /r/i[2]=a=b --set /r/i[2]/@k=< --in-place")).code).toBe(0);
  expect(read("a.xml")).toBe('<r v="1"><i>1</i><i k="&lt;">a=b</i></r>');
  expect([statSync(path("a.xml")).mode & 0o777, lstatSync(path("link.xml")).isSymbolicLink()]).toEqual([
    0o640,
    true,
  ]);
  expect((await run("patch a.xml edit.json")).stdout).toBe('<r v="1.0"><i>1</i></r>');
});

test("infer writes a config for parse, and a schema for validate and unparse", async () => {
  const { run, list } = workspace({ "a.xml": XML, "b.xml": "<r><i>3</i></r>", "c.xml": "<r>\n<j/></r>" });
  await run("infer a.xml b.xml --as options --types -o c.json");
  expect((await run("parse b.xml --config c.json")).stdout).toBe('{"r":{"i":[{"#text":3}]}}\n');
  await run("infer a.xml b.xml --as xsd -o s.xsd");
  expect((await run("validate a.xml b.xml --xsd s.xsd")).code).toBe(0);
  expect(await run("validate c.xml --xsd s.xsd")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("c.xml:2: "),
  });
  expect((await run("validate a.xml --xsd b.xml")).code).toBe(2);
  expect((await run("unparse --xsd s.xsd -o good.out", '{"r":{"i":1}}')).code).toBe(0);
  expect((await run("convert --xsd s.xsd --root r -o bad.out", '{"i":"x"}')).code).toBe(1);
  expect(list().filter((name) => name.endsWith(".out"))).toEqual(["good.out"]);
});

test("a schema's includes come from the files beside it, whatever their address", async () => {
  const schema = (inner) => `<schema xmlns="http://www.w3.org/2001/XMLSchema">${inner}</schema>`;
  const { run } = workspace({
    "my schemas/main.xsd": schema('<include schemaLocation="sub/one.xsd"/>'),
    "my schemas/sub/one.xsd": schema('<include schemaLocation="http://127.0.0.1:9/two.xsd"/>'),
    "my schemas/two.xsd": schema('<element name="a" type="integer"/>'),
  });
  const line = ["validate", "--xsd", "my schemas/main.xsd"];
  expect([(await run(line, "<a>1</a>")).code, (await run(line, "<a>x</a>")).code]).toEqual([0, 1]);
});

test("--help shows examples, and --version the version", async () => {
  const { run } = workspace();
  expect(await run("patch --help")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("Examples:\n  xmltwin patch"),
  });
  expect((await run("--version")).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

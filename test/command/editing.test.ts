import { expect, test } from "vitest";
import { workspace } from "../support/command.ts";

const XML = '<r xmlns:p="urn:p">\n  <i k="a=b">1 &amp; <p:b/></i>\n  <i k="c">2</i>\n</r>\n';

test.each([
  ["//i/@k", "a=b\nc\n"],
  ["//p:b --xml", '<p:b xmlns:p="urn:p"/>\n'],
  ["//i[1] --inner", "1 &amp; <p:b/>\n"],
  ["//i[2] --json --types", '{"@k":"c","#text":2}\n'],
  ["count(//i)>1", "true\n"],
])("query %s", async (line, stdout) => {
  expect(await workspace().run(`query ${line}`, XML)).toMatchObject({ code: 0, stdout, stderr: "" });
});

test("a path that finds nothing is exit 1, and a malformed one gets a caret", async () => {
  const { run } = workspace();
  expect(await run("query /r/j", XML)).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringContaining('did you mean "i"'),
  });
  expect(await run("query /r/i[@k=]", XML)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("  /r/i[@k=]\n          ^"),
  });
  expect((await run("parse --select i[@k]", XML)).stderr).toContain("xmltwin query");
});

test("edits apply in the order typed, and their arguments are cut outside brackets", async () => {
  const { stdout } = await workspace().run(
    ["edit", "--rename", "//i[@k='a=b']=j", "--set", "//j/@k=x=y", "--delete", "//i"],
    XML,
  );
  expect(stdout).toBe('<r xmlns:p="urn:p">\n  <j k="x=y">1 &amp; <p:b/></j>\n</r>\n');
});

test("in place, all files change or none", async () => {
  const { run, read, list } = workspace({ "a.xml": "<r><v>1</v></r>", "b.xml": "<r/>" });
  expect([(await run("edit a.xml b.xml --set /r/v=2 -i")).code, read("a.xml"), list()]).toEqual([
    2,
    "<r><v>1</v></r>",
    ["a.xml", "b.xml"],
  ]);
  expect((await run("edit a.xml b.xml --set /r/v=2")).stderr).toContain("--in-place or --out-dir");
  await run("edit a.xml b.xml --set /r/v=2 --create --out-dir out");
  expect([read("out/a.xml"), read("out/b.xml")]).toEqual(["<r><v>2</v></r>", "<r><v>2</v></r>"]);
});

test("format --check passes once the file is formatted, and diff sees no change", async () => {
  const { run } = workspace({ "a.xml": "<a><b/></a>\n", "b.xml": "<a><b/></a>\n" });
  const codes = [];
  for (const line of [
    "format a.xml --check",
    "format a.xml -i --indent tab",
    "format a.xml --check",
    "diff a.xml b.xml",
  ])
    codes.push((await run(line)).code);
  expect(codes).toEqual([1, 0, 0, 0]);
});

test("patch --set edits in place, even where two texts change places", async () => {
  const xml = '<r>\n <u k="a">1</u> <!-- min -->\n <u k="b">2</u> <!-- max -->\n</r>\n';
  expect(await workspace().run("patch --omit @k --set /r/u[1]=2 --set /r/u[2]=1", xml)).toMatchObject({
    code: 0,
    stdout: xml.replace(/\d/g, (digit) => String(3 - digit)),
    stderr: "",
  });
});

test.each(["--omit", "--text-only"])("verify advises leaving out %s", async (flag) => {
  const { stdout } = await workspace().run(`verify ${flag} i`, XML);
  expect(stdout).toContain(`hint: leave out ${flag}`);
});

test("a whole number that JSON spells with a fraction is written as xs:integer demands", async () => {
  const xsd = '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="r" type="integer"/></schema>';
  const { stdout } = await workspace({ "r.xsd": xsd }).run("unparse --schema r.xsd", '{"r":5.0}');
  expect(stdout).toContain("<r>5</r>");
});

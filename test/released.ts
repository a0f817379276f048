// Today's build beside the last release, whose folder is in RELEASED: values, output, flags and exit codes.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ROOT, workspace } from "./support/command.ts";
import { anyDocument, lawfulOptions } from "./support/documents.ts";

const FOLDERS = [process.env.RELEASED, ROOT];
const load = (entry) =>
  Promise.all(FOLDERS.map((folder) => import(pathToFileURL(join(folder, `dist/${entry}.js`)).href)));
const [[old, now], [oldSchema, nowSchema]] = await Promise.all([load("index"), load("schema")]);

function outcome(call) {
  try {
    return call();
  } catch ({ code, line, column, path }) {
    return { code, line, column, path };
  }
}

test("every export is still there", () => {
  expect(Object.keys(now)).toEqual(expect.arrayContaining(Object.keys(old)));
  expect(Object.keys(nowSchema)).toEqual(expect.arrayContaining(Object.keys(oldSchema)));
});

test("values, XML and losses are the same", () => {
  // The release does not have these two.
  const options = lawfulOptions.map(({ emptyLists: _, keepSpaces: __, ...released }) => released);
  fc.assert(
    fc.property(anyDocument, options, (xml, chosen) => {
      const value = old.parse(xml, chosen);
      expect(now.parse(xml, chosen)).toEqual(value);
      expect(now.unparse(value, chosen)).toBe(old.unparse(value, chosen));
      expect(now.verify(xml, chosen)).toEqual(old.verify(xml, chosen));
    }),
  );
});

test("a damaged document gives the same error at the same place", () => {
  fc.assert(
    fc.property(
      anyDocument,
      fc.nat(),
      fc.constantFrom("", "<", "&", '"', ">", "\0"),
      (xml, pick, inserted) => {
        const at = pick % xml.length;
        const damaged = xml.slice(0, at) + inserted + xml.slice(at + 1);

        expect(outcome(() => now.parse(damaged))).toEqual(outcome(() => old.parse(damaged)));
      },
    ),
  );
});

test("data gives the same XML in every style", () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.constantFrom("plain", "json2xml", "dict2xml", "xpath"), (data, style) => {
      expect(outcome(() => now.dataToXml(data, { style }))).toEqual(
        outcome(() => old.dataToXml(data, { style })),
      );
    }),
  );
});

test("a shape of the release gives the same options, types and schema", async () => {
  await fc.assert(
    fc.asyncProperty(anyDocument, fc.boolean(), async (xml, types) => {
      const shape = await oldSchema.inferShape([xml], { types });
      for (const name of ["shapeToOptions", "shapeToTypeScript", "shapeToXsd"])
        expect(outcome(() => nowSchema[name](shape))).toEqual(outcome(() => oldSchema[name](shape)));
    }),
    { numRuns: 100 },
  );
});

const FILES = {
  "a.xml":
    '<?xml version="1.0"?>\n<r xmlns:p="urn:p" v="1">\n  <!-- c -->\n  <i p:k="a &amp; b">1.50</i>\n  <j/>\n  <i>é <b>x</b></i>\n</r>\n',
  "bad.xml": "<r><i>1</i><i>&</i></r>",
  "a.json": '{"r":{"@v":1.10,"i":["<",null,{"@k":"\\n"}]}}',
  "rows.json": '[{"a":1,"b c":[true,null]},{"a":1e3,"7":{}}]',
  "rows.jsonl": '{"@n":1,"t":"x"}\n\n{"t":["y",2.0]}\n',
  "rows.csv": 'name;fee\r\n"a;""b""";007\r\nc;\r\n',
  "a.yaml": "a: &x [1.10, yes, ~]\nb: *x\n",
  "a.log": "1 up\ndown\n",
  "s.xsd": '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="root"/></schema>',
  "c.json": '{"version":1,"attrPrefix":"_"}',
};

const both = (args, cwd) =>
  FOLDERS.map((folder) =>
    spawnSync(process.execPath, [join(folder, "dist/cli.js"), ...args], { cwd, encoding: "utf8" }),
  );

test.each([
  "parse a.xml",
  "parse a.xml --pretty --lossless",
  "parse a.xml --config c.json --types --force-list j --process-namespaces",
  "parse a.xml a.xml --select i --with-path",
  "parse a.xml --item-depth 2 --with-name --strip-prefixes",
  "parse bad.xml --item-depth 2",
  "parse bad.xml --recover",
  "parse missing.xml",
  "parse --nope",
  "unparse a.json --pretty --indent 2 --short-empty-elements",
  "unparse a.json --xsd s.xsd",
  "unparse rows.jsonl --wrap d/i",
  "verify a.xml --json",
  "verify a.xml --lossless",
  "patch a.xml --set /r/@v=2 --set /r/i[1]=3",
  "patch a.xml --set /r/i=3",
  "convert rows.json --xsd s.xsd",
  "convert rows.jsonl --style dict2xml --wrap w",
  "convert rows.csv --pretty --attributes name",
  "convert a.yaml",
  "convert a.log --pattern (?<n>\\d)\\s(?<m>.*)",
  "json2xml rows.json",
  "json2xml rows.json --no-type --no-pretty -w w",
  "infer a.xml --types",
  "infer a.xml --as xsd",
  "validate a.xml --xsd s.xsd",
])("xmltwin %s gives the same output and exit code", (line) => {
  const [before, after] = both(line.split(" "), workspace(FILES).folder).map(({ status, stdout }) => ({
    status,
    stdout,
  }));
  expect(after).toEqual(before);
});

test.each("parse unparse query edit format diff verify patch convert json2xml infer validate".split(" "))(
  "%s still has all its flags",
  (command) => {
    const [before, after] = both([command, "--help"], ROOT).map(({ stdout }) =>
      stdout.match(/(?<=^ {2}|, )--?[a-z][\w-]*/gm),
    );
    expect(after).toEqual(expect.arrayContaining(before));
  },
);

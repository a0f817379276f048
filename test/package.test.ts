import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { bundleSize, MAX_BUNDLE_KB } from "../bench/bundle-size.ts";
import { ROOT } from "./support/command.ts";
import { installedPackage } from "./support/package.ts";

const { folder, run, tarball } = installedPackage();
const tool = (name) => join(ROOT, "node_modules/.bin", name);

test("the tarball has no script that npm would run, or warn of, on installing it", () => {
  const { scripts } = JSON.parse(readFileSync(join(folder, "node_modules/xmltwin/package.json"), "utf8"));
  expect(Object.keys(scripts).filter((name) => /^((pre|post)?install|prepare)$/.test(name))).toEqual([]);
});

const USE = `
  const fault = await schema.inferShape(["<a"]).catch((error) => error instanceof main.XmlError);
  const xsd = schema.shapeToXsd(await schema.inferShape(["<a>1</a>"]));
  console.log(main.parse("<a>1</a>").a, fault, (await schema.validate("<a>2</a>", { xsd })).valid);`;

test.each([
  ["use.mjs", `import * as main from "xmltwin"; import * as schema from "xmltwin/schema"; ${USE}`],
  [
    "use.cjs",
    `const main = require("xmltwin"), schema = require("xmltwin/schema"); (async () => { ${USE} })();`,
  ],
])("%s works", (name, code) => {
  writeFileSync(join(folder, name), code);
  expect(run(process.execPath, [name])).toBe("1 true true\n");
});

test("the command works, with the libraries that it loads late", () => {
  writeFileSync(join(folder, "a.yaml"), "b: 1.10");
  expect(run("npx", ["--no", "xmltwin", "convert", "a.yaml", "--no-full-document"])).toBe(
    "<root><b>1.10</b></root>\n",
  );
});

test("the types work, with neither skipLibCheck nor Node's types", () => {
  const code = `
    import { dataToXml, parse, parseAsync, patch, type XmlValue } from "xmltwin";
    import { inferShape } from "xmltwin/schema";
    export const loose: XmlValue | undefined = parse("<a/>").a;
    export const typed: string = parse<{ a: string }>("<a/>", { forceList: (path, key) => path.length > key.length }).a;
    export const none: null = parse("<a/>", { itemDepth: 1, itemCallback: (path) => path.length > 0 });
    export const bytes: Uint8Array = patch(new Uint8Array(), {});
    export const sent = [new Response(patch(new ArrayBuffer(0), {})), new Blob([patch(bytes, {})])];
    void parseAsync(new Response("<a/>")).then(() => parseAsync(new Blob([])));
    void inferShape(["<a/>"], { types: true });
    // @ts-expect-error
    export const wrong: number = parse("<a/>");
    // @ts-expect-error
    parse("<a/>", { attr_prefix: "" });
    // @ts-expect-error
    dataToXml(1, { style: "xpath", wrapper: "w" });`;
  for (const name of ["use.mts", "use.cts"]) writeFileSync(join(folder, name), code);
  expect(
    run(tool("tsc"), [
      "--noEmit",
      "--strict",
      "--module",
      "node16",
      "--target",
      "es2022",
      "use.mts",
      "use.cts",
    ]),
  ).toBe("");
});

test("publint and are-the-types-wrong find nothing", () => {
  expect(run(tool("publint"), ["run", tarball, "--strict"])).toContain("All good");
  expect(run(tool("attw"), [tarball])).toContain("No problems found");
});

test("a browser bundle of one direction holds nothing of the other", () => {
  const bundleOf = (name) => {
    const stdin = { contents: `export { ${name} } from "xmltwin";`, resolveDir: folder };
    return buildSync({ stdin, bundle: true, format: "esm", write: false, logLevel: "error" }).outputFiles[0]
      .text;
  };
  const partsIn = (code) => ["SaxesParser", "Escaper", "pluralize"].filter((name) => code.includes(name));
  expect([partsIn(bundleOf("parse")), partsIn(bundleOf("unparse"))]).toEqual([["SaxesParser"], ["Escaper"]]);
});

test.each(Object.entries(MAX_BUNDLE_KB))("a browser bundle of %s is at most %d KB gzipped", (name, most) => {
  expect(bundleSize(name, ROOT).gzipped).toBeLessThanOrEqual(most);
});

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "./support/command.ts";

const MAY_USE = {
  core: [],
  scan: ["core"],
  parse: ["core", "scan"],
  unparse: ["core"],
  document: ["core", "parse", "unparse"],
  roundtrip: ["core", "document", "parse", "unparse"],
  styles: ["core", "parse", "unparse"],
  schema: ["core", "parse", "unparse"],
  kernel: ["core", "scan"],
  formats: ["core", "document", "kernel", "parse", "scan"],
  cli: ["core", "document", "formats", "kernel", "parse", "roundtrip", "scan", "schema", "styles", "unparse"],
};

test.each(readdirSync(join(ROOT, "packages")))(
  "%s imports only what lies below it, through its index",
  (name) => {
    const source = join(ROOT, "packages", name, "src");
    const outside = readdirSync(source, { recursive: true })
      .filter((file) => file.endsWith(".ts"))
      .flatMap((file) =>
        ts
          .preProcessFile(readFileSync(join(source, file), "utf8"))
          .importedFiles.map(({ fileName }) => fileName)
          .filter(
            (target) => !(target.startsWith(".") && join(source, dirname(file), target).startsWith(source)),
          ),
      );
    const siblings = outside.filter((target) => /^(\.|@?xmltwin)/.test(target));
    const allowed = MAY_USE[name].map((other) => `@xmltwin/${other}`);
    expect([...new Set(siblings)].sort()).toEqual(allowed);
    expect(
      Object.keys(JSON.parse(readFileSync(join(source, "../package.json"), "utf8")).dependencies ?? {}),
    ).toEqual(allowed);
    if (name !== "cli" && name !== "formats")
      expect(outside.filter((target) => target.startsWith("node:"))).toEqual([]);
    if (name === "core") expect(outside).toEqual([]);
  },
);

test("no file imports itself, by way of others", () => {
  const packages = join(ROOT, "packages");
  // Types are gone when the code runs.
  const importsOf = (file) =>
    [...readFileSync(file, "utf8").matchAll(/^(?:import|export) (?!type )[^;]*? from "(\.[^"]*)";/gm)].map(
      ([, target]) => join(dirname(file), target),
    );
  const cleared = new Set();
  const visit = (file, ancestors) => {
    if (cleared.has(file)) return;
    expect(ancestors, file).not.toContain(file);
    for (const target of importsOf(file)) visit(target, [...ancestors, file]);
    cleared.add(file);
  };
  for (const name of readdirSync(packages)) visit(join(packages, name, "src/index.ts"), []);
  expect(cleared.size).toBeGreaterThan(100);
});

// pnpm bench [XML and JSON files] [--only SECTION,...] [--dump FILE]... [--schema XSD --document XML]

import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { generate } from "./samples.ts";
import { big, jobs } from "./sections/big.ts";
import { bundle, startup } from "./sections/footprint.ts";
import { builds, kernel } from "./sections/kernel.ts";
import { release } from "./sections/release.ts";
import { data, features, small, speed } from "./sections/speed.ts";
import { editing, shapes } from "./sections/tasks.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string" },
    dump: { type: "string", multiple: true },
    schema: { type: "string" },
    document: { type: "string" },
  },
});

function xmlFiles(): string[] {
  const given = positionals.filter((file) => !file.endsWith(".json"));
  return given.length > 0
    ? given
    : [generate("records.xml", "records", 5e6), generate("attributes.xml", "attributes", 5e6)];
}

function jsonFiles(): string[] {
  const given = positionals.filter((file) => file.endsWith(".json"));
  return given.length > 0 ? given : [generate("records.json", "json", 1e6)];
}

function dumps(): string[] {
  return (
    values.dump ?? [
      generate("map.xml", "attributes", 1e8),
      generate("rows.csv", "csv", 1e8),
      generate("rows.json", "json", 1e8),
    ]
  );
}

const SECTIONS: Record<string, () => void> = {
  speed: () => speed(xmlFiles()),
  small,
  features: () => features(xmlFiles()),
  data: () => data(jsonFiles()),
  builds: () => builds(xmlFiles()),
  kernel: () => kernel(dumps()),
  editing: () => editing(xmlFiles()),
  shapes: () => shapes(values.schema && values.document ? [values.schema, values.document] : []),
  release: () => release(xmlFiles(), jsonFiles(), dumps()),
  startup,
  bundle,
  jobs,
  big,
};

const chosen = values.only?.split(",") ?? Object.keys(SECTIONS);
if (chosen.every((name) => Object.hasOwn(SECTIONS, name))) {
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
  for (const name of chosen) SECTIONS[name]?.();
} else {
  console.error(`--only takes ${Object.keys(SECTIONS).join(", ")}`);
  process.exitCode = 2;
}

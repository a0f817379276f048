// Generated input, for when no files are given and for the sizes that no real file at hand has.

import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";

const folder = mkdtempSync(join(tmpdir(), "xmltwin-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

export function scratch(name: string): string {
  return join(folder, name);
}

const WORDS = "harbour tide anchor Möwe quay 灯台 ferry buoy keel chart & sound".split(" ");

function words(seed: number, count: number): string {
  return Array.from({ length: count }, (_, index) => WORDS[(seed * 7 + index * index) % WORDS.length]).join(
    " ",
  );
}

function prose(seed: number, count: number): string {
  return words(seed, count).replaceAll("&", "&amp;");
}

const KINDS = {
  records: {
    around: ['<?xml version="1.0" encoding="UTF-8"?>\n<dump>\n', "</dump>\n"],
    entry: (n: number) =>
      `  <item id="${n}" kind="k${n % 9}">\n    <key>item-number-${n}-of-the-dump</key>\n    <title>${prose(n, 4)}</title>\n` +
      `    <tag>t${n % 50}</tag>\n    <tag>t${n % 31}</tag>\n    <text>${prose(n + 1, 10 + (n % 30))}</text>\n  </item>\n`,
  },
  attributes: {
    around: ["<osm>\n", "</osm>\n"],
    entry: (n: number) =>
      `<node id="${n}" lat="5${n % 10}.${n}" lon="-${n % 7}.${n}"><tag k="name" v="${prose(n, 2)}"/></node>\n`,
  },
  json: {
    around: ["[\n", "null]\n"],
    entry: (n: number) =>
      `${JSON.stringify({ id: n, name: words(n, 3), price: n / 4, tags: ["a", "b"], note: words(n, 20) })},\n`,
  },
  nested: {
    around: ["[\n", "null]\n"],
    entry: (n: number) =>
      `${JSON.stringify({ id: n, owner: { name: words(n, 2), ports: [{ code: n % 97, open: true }] }, note: words(n, 5) })},\n`,
  },
  csv: {
    around: ["id,name,price,note\n", ""],
    entry: (n: number) => `${n},${words(n, 3)},${n / 4},"${words(n, 30)}"\n`,
  },
};

/** Writes a file of about this many bytes, and returns its path. */
export function generate(name: string, kind: keyof typeof KINDS, bytes: number): string {
  const { around, entry } = KINDS[kind];
  const descriptor = openSync(scratch(name), "w");
  const batch = bytes > 1e5 ? 100 : 1;
  let length = writeSync(descriptor, around[0] as string);
  for (let n = 0; length < bytes; n += batch) {
    length += writeSync(descriptor, Array.from({ length: batch }, (_, index) => entry(n + index)).join(""));
  }
  writeSync(descriptor, around[1] as string);
  closeSync(descriptor);
  return scratch(name);
}

export function generateWorkbook(rows: number): string {
  const text = (value: string): string => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const lines = Array.from(
    { length: rows },
    (_, n) => `<row><c><v>${n}</v></c>${text(prose(n, 3))}<c><v>${n / 4}</v></c></row>`,
  );
  const link = (kind: string, target: string): string =>
    `<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${kind}" Target="${target}"/></Relationships>`;
  const parts = {
    "_rels/.rels": link("officeDocument", "xl/workbook.xml"),
    "xl/_rels/workbook.xml.rels": link("worksheet", "sheet.xml"),
    "xl/workbook.xml": '<workbook xmlns:r="r"><sheets><sheet name="a" r:id="r"/></sheets></workbook>',
    "xl/sheet.xml": `<worksheet><sheetData><row>${["id", "name", "price"].map(text).join("")}</row>${lines.join("")}</sheetData></worksheet>`,
  };
  const entries = Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]);
  writeFileSync(scratch("rows.xlsx"), zipSync(Object.fromEntries(entries), { level: 1 }));
  return scratch("rows.xlsx");
}

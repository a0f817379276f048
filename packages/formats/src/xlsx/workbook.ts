import { booleanOf, Memo } from "@xmltwin/core";
import { type Archive, badInput } from "./archive.ts";
import { builtInFormat, type NumberReader, readerFor } from "./numbers.ts";
import { SharedStrings, unescapeText } from "./strings.ts";

export interface Sheet {
  readonly name: string;
  /** `undefined` for a sheet that has no cells, such as a chart. */
  readonly part: string | undefined;
  readonly isHidden: boolean;
}

export interface Workbook {
  readonly archive: Archive;
  readonly sheets: Sheet[];
  readonly strings: SharedStrings;
  /** Indexed by a cell's style number. */
  readonly numberReaders: NumberReader[];
}

async function readStyles(archive: Archive, part: string, is1904: boolean): Promise<NumberReader[]> {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let section = "";
  await archive.read(part, {
    open(name, attribute) {
      if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) section = name;
      else if (name === "numFmt" && section === "numFmts")
        codes.set(Number(attribute("numFmtId")), attribute("formatCode") ?? "");
      else if (name === "xf" && section === "cellXfs") ids.push(Number(attribute("numFmtId") ?? 0));
    },
  });
  const readers = new Memo((code) => readerFor(code, is1904));
  return ids.map((id) => readers.get(codes.get(id) ?? builtInFormat(id)));
}

export async function readWorkbook(archive: Archive): Promise<Workbook> {
  const partOf = (relations: Map<string, { type: string; part: string }>, type: string): string | undefined =>
    [...relations.values()].find((one) => one.type === type && archive.has(one.part))?.part;
  const main = partOf(await archive.relationsOf(""), "officeDocument") ?? "xl/workbook.xml";
  if (!archive.has(main) || /^(word|ppt)\/|\.bin$/.test(main)) {
    throw badInput("this zip file holds no xlsx workbook; save it as one");
  }
  const relations = await archive.relationsOf(main);
  const sheets: Sheet[] = [];
  let is1904 = false;
  await archive.read(main, {
    open(name, attribute) {
      if (name === "workbookPr") is1904 ||= booleanOf(attribute("date1904") ?? "") === true;
      if (name !== "sheet") return;
      const relation = relations.get(attribute("id") ?? "");
      sheets.push({
        name: unescapeText(attribute("name") ?? ""),
        part: relation?.type === "worksheet" ? relation.part : undefined,
        isHidden: /hidden/i.test(attribute("state") ?? ""),
      });
    },
  });
  const strings = new SharedStrings();
  const [stringsPart, stylesPart] = [partOf(relations, "sharedStrings"), partOf(relations, "styles")];
  if (stringsPart) await strings.read(archive, stringsPart);
  const numberReaders = stylesPart ? await readStyles(archive, stylesPart, is1904) : [];
  return { archive, sheets, strings, numberReaders };
}

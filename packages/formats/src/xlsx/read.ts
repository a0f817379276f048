import { quote } from "@xmltwin/core";
import type { Content, Reading } from "../reading.ts";
import { Table } from "../table/records.ts";
import { Archive, badInput } from "./archive.ts";
import { rowsOf } from "./sheet.ts";
import { readWorkbook, type Sheet, type Workbook } from "./workbook.ts";

async function hasData(workbook: Workbook, sheet: Sheet): Promise<boolean> {
  for await (const rows of rowsOf(workbook, sheet)) if (rows.length > 0) return true;
  return false;
}

/** The sheet that `--sheet` names, or else the first with data. Visible sheets go before hidden ones. */
async function chooseSheet(workbook: Workbook, { options, warn }: Reading): Promise<Sheet> {
  const { sheets } = workbook;
  const names = sheets.map(({ name }) => quote(name)).join(", ");
  const wanted = options.sheet;
  if (wanted !== undefined) {
    const sheet = sheets.find(({ name }) => name === wanted) ?? sheets[Number(wanted) - 1];
    if (!sheet) throw badInput(`there is no sheet ${quote(wanted)}; --sheet takes ${names}`);
    if (sheet.part !== undefined) return sheet;
    throw badInput(`the sheet ${quote(sheet.name)} has no cells; --sheet takes ${names}`);
  }
  const filled: Sheet[] = [];
  for (const sheet of sheets.toSorted((a, b) => Number(a.isHidden) - Number(b.isHidden))) {
    if (filled.length < 2 && (await hasData(workbook, sheet))) filled.push(sheet);
  }
  const [chosen] = filled;
  if (!chosen) throw badInput("the workbook is empty");
  if (filled.length > 1) warn(`only the sheet ${quote(chosen.name)} is read; --sheet takes ${names}`);
  return chosen;
}

async function* recordsOf(reading: Reading): AsyncGenerator<unknown, void> {
  const archive = await Archive.open(reading);
  try {
    const workbook = await readWorkbook(archive);
    const table = new Table(reading);
    for await (const rows of rowsOf(workbook, await chooseSheet(workbook, reading), reading.warn)) {
      for (const row of rows) for (const record of table.add(row)) yield record;
    }
    yield* table.add(undefined);
  } finally {
    archive.close();
  }
}

export function readXlsx(reading: Reading): Content {
  return { records: recordsOf(reading) };
}

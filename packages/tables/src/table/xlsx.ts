import { quote, XmlError } from "@xmltwin/core";
import readWorkbook from "read-excel-file/node";
import { gather } from "../memory.ts";
import type { Content, Reading } from "../reading.ts";
import { type Cell, recordsOf } from "./records.ts";

/** A spreadsheet's dates have no zone. The library gives them as UTC, so no local time comes into it. */
function isoText(date: Date): string {
  // The file holds fractions of a day, which can fall a millisecond short of the second.
  const exact = new Date(Math.round(date.getTime() / 10) * 10).toISOString();
  return exact.replace(/^1899-12-3[01]T|T00:00:00\.000Z$|(\.000)?Z$/g, "");
}

function toCell(value: unknown): Cell {
  return value instanceof Date ? isoText(value) : ((value ?? "") as Cell);
}

export async function readXlsx(reading: Reading): Promise<Content> {
  const bytes = Buffer.concat(await gather(reading.bytes(), "save the sheet as CSV, which streams"));
  const sheets = await readWorkbook(bytes, { trim: false }).catch((error: Error) => {
    throw new XmlError("bad-input", `this is not a readable xlsx workbook: ${error.message}`);
  });
  const wanted = reading.options.sheet;
  const names = sheets.map(({ sheet }) => quote(sheet)).join(", ");
  const chosen =
    wanted === undefined
      ? sheets.find(({ data }) => data.length > 0)
      : (sheets.find(({ sheet }) => sheet === wanted) ?? sheets[Number(wanted) - 1]);
  if (chosen === undefined) {
    throw new XmlError(
      "bad-input",
      wanted === undefined
        ? "the workbook is empty"
        : `there is no sheet ${quote(wanted)}; --sheet takes ${names}`,
    );
  }
  if (wanted === undefined && sheets.filter(({ data }) => data.length > 0).length > 1) {
    reading.warn(`only the sheet ${quote(chosen.sheet)} is read; --sheet takes ${names}`);
  }
  const rows = chosen.data.map((values, index) => ({
    number: index + 1,
    line: index + 1,
    cells: values.map(toCell),
  }));
  return { records: recordsOf(rows, reading) };
}

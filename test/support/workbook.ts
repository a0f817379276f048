import { strToU8, zipSync } from "fflate";

const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const relations = (list) =>
  `<Relationships>${list.map(([type, target], id) => `<Relationship Id="r${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`).join("")}</Relationships>`;

/** A workbook whose sheets are given as `[attributes, rows]`. Style `n` has the n-th format, from 1. */
export function workbook(
  sheets,
  { formats = [], properties = "", strings = "", folder = "xl", slash = "/" } = {},
) {
  const parts = {
    "_rels/.rels": relations([["officeDocument", `${folder}/workbook.xml`]]),
    [`${folder}/workbook.xml`]: `<workbook xmlns:r="${RELATIONS}"><workbookPr ${properties}/><sheets>${sheets.map(([attributes], id) => `<sheet ${attributes} r:id="r${id}"/>`).join("")}</sheets></workbook>`,
    [`${folder}/_rels/workbook.xml.rels`]: relations([
      ...sheets.map(([, rows], id) => [rows === undefined ? "chartsheet" : "worksheet", `s${id}.xml`]),
      ["styles", "styles.xml"],
      ["sharedStrings", "strings.xml"],
    ]),
    [`${folder}/styles.xml`]: `<styleSheet><numFmts>${formats.map((code, id) => `<numFmt numFmtId="${200 + id}" formatCode='${code}'/>`).join("")}</numFmts><cellXfs><xf/>${formats.map((_, id) => `<xf numFmtId="${200 + id}"/>`).join("")}</cellXfs></styleSheet>`,
    [`${folder}/strings.xml`]: `<sst>${strings}</sst>`,
    ...Object.fromEntries(
      sheets.map(([, rows], id) => [
        `${folder}/s${id}.xml`,
        `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
      ]),
    ),
  };
  return Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(parts).map(([name, xml]) => [name.replaceAll("/", slash), strToU8(xml)]),
      ),
    ),
  );
}

export const text = (value, reference) =>
  `<c ${reference ? `r="${reference}" ` : ""}t="inlineStr"><is><t>${value}</t></is></c>`;
export const row = (...cells) => `<row>${cells.join("")}</row>`;

import { codePointName, type Encoding, findEncoding, quote, requireGlobal, XmlError } from "@xmltwin/core";
import { codePageOf, outputId } from "./code-page.ts";

export const UTF_8: Encoding = { family: "utf-8", label: "utf-8", id: "utf-8" };

/** https://www.w3.org/TR/xml/#NT-EncName */
export function isEncodingName(label: unknown): label is string {
  return typeof label === "string" && /^[A-Za-z][A-Za-z0-9._-]*$/.test(label);
}

export function outputEncoding(label: string | undefined): Encoding {
  const encoding = label === undefined ? UTF_8 : findEncoding(label);
  if (encoding) return encoding;
  const reason = `the encoding ${quote(label as string)} is not known; try UTF-8`;
  throw new XmlError("unsupported-encoding", reason);
}

/** The label for the XML declaration. An alias is replaced by the registered name, which all parsers know. */
export function declaredLabel(encoding: Encoding): string {
  const { label } = encoding;
  const name = outputId(encoding).replace(/^ascii/, "us-ascii");
  return label.toLowerCase() === name || /^(ascii|big5-hkscs)$/i.test(label) ? label : name;
}

function encodeUtf32(text: string, isLittleEndian: boolean): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(4 * text.length));
  let length = 0;
  for (const character of text)
    view.setUint32(4 * length++, character.codePointAt(0) as number, isLittleEndian);
  return new Uint8Array(view.buffer, 0, 4 * length);
}

/** Throws for a character that the encoding lacks, so escape the text first. */
export function encodeText(text: string, encoding: Encoding): Uint8Array<ArrayBuffer> {
  if (encoding.family === "utf-8") return new (requireGlobal("TextEncoder"))().encode(text);
  const isLittleEndian = !encoding.id.endsWith("be");
  if (encoding.family === "utf-32") return encodeUtf32(text, isLittleEndian);
  const bytes = new Uint8Array(2 * text.length);
  const view = new DataView(bytes.buffer);
  const codePage = codePageOf(encoding);
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const unit = codePage === undefined || code < 0x80 ? code : codePage.get(code);
    if (unit === undefined) {
      const what = `${encoding.label} lacks ${codePointName(text.codePointAt(index) as number)}`;
      throw new XmlError("unencodable-character", `${what}, and its place allows no reference`);
    }
    if (codePage !== undefined && unit < 0x100) bytes[length++] = unit;
    else {
      view.setUint16(length, unit, codePage === undefined && isLittleEndian);
      length += 2;
    }
  }
  return bytes.subarray(0, length);
}

/** Encodes the chunks of one new document, with a byte-order mark where the label needs or asks for one. */
export function documentEncoder(label: string): (text: string) => Uint8Array<ArrayBuffer> {
  const encoding = outputEncoding(label);
  let mark = /^utf-(16|32)$/.test(encoding.id) || /(sig|bom)$/i.test(label) ? "\ufeff" : "";
  return (text) => {
    const bytes = encodeText(mark + text, encoding);
    mark = "";
    return bytes;
  };
}

import { Locator, SpelledNumber, XmlError } from "@xmltwin/core";
import { type Document, parseAllDocuments, visit } from "yaml";
import { gather } from "../io/memory.ts";
import type { Content, Reading } from "./reading.ts";

function keepSpelling(document: Document): void {
  visit(document, {
    Scalar(role, node) {
      const isNumber = typeof node.value === "number" || typeof node.value === "bigint";
      const isDecimal = /^-?\d+(\.\d+)?([eE][-+]?\d+)?$/.test(node.source ?? "");
      if (role !== "key" && isNumber && isDecimal) node.value = new SpelledNumber(node.source as string);
    },
  });
}

/** Several documents in one file become a list. */
export async function readYaml(reading: Reading): Promise<Content> {
  const text = (await gather(reading.text(), 100, "split it, or use JSON Lines, which streams")).join("");
  const documents = parseAllDocuments(text.replace(/\r(?!\n)/g, "\n"), {
    intAsBigInt: true,
    merge: true,
    prettyErrors: false,
  });
  if (documents.length === 0) throw new XmlError("bad-input", "the input is empty");
  const locator = new Locator(text);
  const values = documents.map((document) => {
    const [fault] = document.errors;
    if (fault)
      throw new XmlError("syntax", `the YAML is malformed: ${fault.message}`, locator.placeOf(fault.pos[0]));
    for (const { message, pos } of document.warnings) reading.warn(message, locator.positionOf(pos[0]));
    keepSpelling(document);
    try {
      // An honest file spells out each use of an anchor, so it cannot have more uses than characters.
      return document.toJS({ mapAsMap: true, maxAliasCount: Math.max(text.length, 1000) });
    } catch (error) {
      throw new XmlError("syntax", `the YAML cannot be resolved: ${(error as Error).message}`);
    }
  });
  return { value: values.length === 1 ? values[0] : values };
}

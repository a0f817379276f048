// The panels for XPath queries and for TypeScript types.

import { type Options, query } from "xmltwin";
import { inferShape, shapeFromXsd, shapeToTypeScript } from "xmltwin/schema";
import { create, find } from "./page.ts";

const MAX_MATCHES = 200;

export function showMatches(xml: string): void {
  const path = find<HTMLInputElement>("#path").value;
  let summary = "";
  let lines: string[] = [];
  try {
    const result = path.trim() === "" ? undefined : query(xml, path);
    if (Array.isArray(result)) {
      summary = `${result.length} found${result.length > MAX_MATCHES ? `; the first ${MAX_MATCHES} are shown` : ""}`;
      lines = result
        .slice(0, MAX_MATCHES)
        .map((node) => `line ${node.line}, ${node.path}: ${node.text.slice(0, 200)}`);
    } else summary = String(result ?? "");
  } catch (error) {
    summary = (error as Error).message;
  }
  find("#found").textContent = summary;
  find("#matches").replaceChildren(...lines.map((line) => create("li", {}, line)));
}

/** A schema gives the types that it declares, and any other document is taken as a sample. */
export async function showTypes(xml: string, { recover, entities }: Options): Promise<void> {
  try {
    const isSchema = /^(schema|definitions)$/.test(
      query<string>(xml, "local-name(/*)", { recover, entities }),
    );
    const shape = isSchema
      ? await shapeFromXsd(xml, { types: true })
      : await inferShape([xml], { recover, entities, types: true });
    find("#types").textContent = shapeToTypeScript(shape);
  } catch (error) {
    find("#types").textContent = (error as Error).message;
  }
}

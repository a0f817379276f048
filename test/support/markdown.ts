import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./command.ts";

const names = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));

/** The text of each page, by its path from the root. */
export const PAGES = Object.fromEntries(
  ["README.md", ...names.map((name) => `docs/${name}`)].map((page) => [
    page,
    readFileSync(join(ROOT, page), "utf8"),
  ]),
);

const FENCED = /^```(\w*)\n(.*?)^```$/gms;

export const withoutCode = (text) => text.replace(FENCED, "");

/** A `ts` block prints the `text` block after it. In a `console` block, a `$` line prints the lines below it. */
export function examplesIn(text) {
  const blocks = [...text.matchAll(FENCED)].map(([, language, body]) => ({ language, body }));
  return blocks.flatMap(({ language, body }, index) => {
    const printed = blocks[index + 1]?.language === "text" ? blocks[index + 1].body : undefined;
    if (language === "ts") return [{ language, code: body, shown: printed }];
    if (language !== "console") return [];
    const steps = body.split(/^\$ (.*)\n/m).slice(1);
    return steps.flatMap((code, at) => (at % 2 === 0 ? [{ language, code, shown: steps[at + 1] }] : []));
  });
}

export function anchorsIn(text) {
  const headings = withoutCode(text).match(/(?<=^#+ ).*/gm);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

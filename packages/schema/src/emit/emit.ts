import { type AnyShape, checkShape, inferredOptions, type Options, OptionTable, toggle } from "@xmltwin/core";
import { DeclaredTypes } from "./describe-declared.ts";
import { describeInferred } from "./describe-inferred.ts";
import { printModule, stringLiteral } from "./typescript.ts";

/**
 * Options, as plain JSON, under which all documents of a shape read alike: a list wherever an
 * element can repeat, and an object wherever it can have attributes or children.
 */
export function shapeToOptions(shape: AnyShape): Options {
  const checked = checkShape(shape);
  return checked.version === 2 ? { shape } : inferredOptions(checked);
}

export interface TypeScriptOptions {
  /** Also export `options`, which the types assume, so that the file is all that a program needs. @default false */
  withOptions?: boolean;
}

/** TypeScript types for what `parse` returns under `shapeToOptions(shape)`. The whole is `XmlDocument`. */
export function shapeToTypeScript(shape: AnyShape, options?: TypeScriptOptions): string {
  const { withOptions } = new OptionTable({ withOptions: toggle(false) }).resolve(options);
  const checked = checkShape(shape);
  const types = printModule(
    checked.version === 2 ? new DeclaredTypes(checked).describe() : describeInferred(checked),
  );
  if (!withOptions) return types;
  // The options are printed as a JSON string, which compiles and loads faster than a large object literal.
  const json = JSON.stringify(shapeToOptions(shape), (key, value) =>
    key === "documentation" && checked.version === 2 ? undefined : value,
  );
  return `${types}\n/** The options that these types assume, for reading and for writing. */\nexport const options: import("xmltwin").Options = JSON.parse(\n  ${stringLiteral(json)},\n);\n`;
}

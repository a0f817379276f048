// Which white space is content, and which is only layout.

import { isBlank, trim } from "../characters.ts";

/** https://www.w3.org/TR/xml/#sec-white-space */
export const XML_SPACE = "xml:space";

/** Whether an element is under `xml:space="preserve"`, given its own value of the attribute and its parent's state. */
export function preservesSpace(value: unknown, isInherited: boolean): boolean {
  return value === "preserve" || (isInherited && value !== "default");
}

/** The part of an element's rule that says what becomes of the white space around its text. */
export interface Trimming {
  /** Text is trimmed if the element has no child elements, and is not under `xml:space="preserve"`. */
  readonly trimsLeaf: boolean;
  /** Text is trimmed if the element has child elements. */
  readonly trimsParent: boolean;
  /** Which blank runs are dropped from between the entries of `#content`. */
  readonly dropsBlank: "none" | "indentation" | "all";
}

export function trimsText(rule: Trimming, preserves: boolean, hasChildren: boolean): boolean {
  return hasChildren ? rule.trimsParent : rule.trimsLeaf && !preserves;
}

/** Joins the runs of text that child elements separate. Trimming first drops blank runs at both ends. */
export function joinRuns(runs: readonly string[], separator: string, trims: boolean): string {
  if (!trims) return runs.join(separator);
  const isText = (run: string): boolean => !isBlank(run);
  return trim(
    runs.slice(Math.max(runs.findIndex(isText), 0), runs.findLastIndex(isText) + 1).join(separator),
  );
}

/**
 * Whether a run of text could be indentation: it is blank and holds a line break. It is indentation if
 * all of its element's runs pass this test, and the element is not under `xml:space="preserve"`.
 */
export function isIndentation(run: string): boolean {
  return isBlank(run) && /[\n\r]/.test(run);
}

/** Whether the blank ones among these runs, which are all the text of an ordered element, are only layout. */
export function dropsBlankRuns(
  { dropsBlank }: Trimming,
  preserves: boolean,
  runs: readonly string[],
): boolean {
  return dropsBlank === "all" || (dropsBlank === "indentation" && !preserves && runs.every(isIndentation));
}

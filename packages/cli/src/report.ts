// Errors and warnings as the user reads them: `file:line:column: what is wrong`.

import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { type ErrorLocation, explainEngineLimit, shorten, verbatim, visible, XmlError } from "@xmltwin/core";

export const Exit = { done: 0, found: 1, failed: 2, interrupted: 130 } as const;

/** A fault that the command itself finds. Its message is shown as it is. */
export class CommandError extends Error {
  constructor(
    message: string,
    /** The file that it is about, if that is not the input at hand. */
    readonly file?: string,
  ) {
    super(message);
  }
}

const SYSTEM_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EISDIR: "this is a folder, not a file",
  ENOTDIR: "a part of this path is not a folder",
  EEXIST: "a file of this name is in the way",
  EACCES: "permission denied",
  ENOSPC: "no space is left on the disk",
  EFBIG: "it would pass the limit on a file's size",
  Z_BUF_ERROR: "the gzip data is cut off",
  Z_DATA_ERROR: "the gzip data is damaged",
};

export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

let knownFlags: ReadonlySet<string> | undefined;

/** From now on, advice that names any other flag is left out. */
export function adviseOnly(flags: readonly string[]): void {
  knownFlags = new Set([...flags, "--max-old-space-size"]);
}

function flagFor(_: string, name: string, value: string | undefined): string {
  if (name === "dataToXml") return "xmltwin convert";
  if (name === "query") return "xmltwin query";
  if (name === "shape") return "--schema";
  if (value === "false") return `--no-${kebabCase(name)}`;
  return `--${kebabCase(name)}${value === undefined || value === "true" ? "" : ` ${value.replace(/^"(\w+)"$/, "$1")}`}`;
}

/** Whether a clause can be followed: it is about another command, or names only flags of this one. */
function canFollow(clause: string): boolean {
  const flags =
    clause.replace(/\u2068.*?\u2069|"[^"]*"|\bxmltwin .*/g, "").match(/(?<=\s)--[a-z][a-z-]*/g) ?? [];
  return flags.every((flag) => knownFlags?.has(flag) ?? true);
}

/**
 * The library's messages name options and functions in backticks; here they become flags and commands.
 * Users' text, which `verbatim` has marked, stays as it is.
 */
export function inCommandTerms(message: string): string {
  const parts = message.split(/(\u2068.*?\u2069)/);
  const spelled = parts.map((part, index) =>
    index % 2 === 1 ? part : part.replace(/`([a-z]\w*)(?:: ([^`]+))?`/g, flagFor),
  );
  const clauses = spelled.join("").match(/(?:^|; |, or )(?:\u2068.*?\u2069|"[^"]*"|(?!; |, or ).)*/gs) ?? [];
  const followed = clauses.filter((clause, index) => index === 0 || canFollow(clause));
  return visible(withoutIsolates(followed.join("")));
}

/** Takes off the marks of `verbatim`. */
export function withoutIsolates(text: string): string {
  return text.replace(/[\u2068\u2069]/g, "");
}

/** Characters that take two columns of a terminal. */
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/gu;

export function located(
  file: string,
  message: string,
  { line, column, excerpt, caret, path, file: included }: ErrorLocation = {},
): string {
  const name = included?.startsWith("file:") ? relative(".", fileURLToPath(included)) : (included ?? file);
  const place = [name, line, column].filter((part) => part !== undefined).join(":");
  const head = `${visible(place)}: ${inCommandTerms(message)}${path === undefined ? "" : inCommandTerms(` (at ${shorten(path, 200)})`)}\n`;
  if (!excerpt) return head;
  const before = [...excerpt].slice(0, caret).join("");
  return `${head}  ${excerpt}\n  ${" ".repeat([...before.replace(WIDE, "  ").replace(/\p{M}/gu, "")].length)}^\n`;
}

/** The words for a fault of the system, such as a missing file. */
export function systemFault(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return SYSTEM_FAULTS[code ?? ""] ?? verbatim(message ?? String(error));
}

export interface Failure {
  readonly text: string;
  readonly exitCode: number;
}

export function isDebugging(): boolean {
  return !["", "0"].includes(process.env.XMLTWIN_DEBUG ?? "");
}

export function describeFailure(thrown: unknown, file = "xmltwin"): Failure {
  if (thrown instanceof Reported) return thrown.failure;
  const error = explainEngineLimit(thrown);
  let text: string;
  if (error instanceof CommandError) text = located(error.file ?? file, error.message);
  else if (error instanceof XmlError)
    text = located(error.code === "bad-option" ? "xmltwin" : file, error.reason, error);
  else text = located(file, systemFault(error));
  const stack = isDebugging() && thrown instanceof Error ? `${thrown.stack?.replace(/.+/g, visible)}\n` : "";
  return { text: text + stack, exitCode: Exit.failed };
}

/** Runs `work`, and blames what it throws on `file`. */
export async function withFileName<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw new Reported(describeFailure(error, file));
  }
}

/** A failure that is already in its final words. */
export class Reported extends Error {
  constructor(readonly failure: Failure) {
    super(failure.text);
  }
}

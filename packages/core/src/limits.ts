import { isFromCallback, XmlError } from "./errors.ts";

/** Bounds on what one document may cost. `Infinity` lifts one. */
export interface Limits {
  /** How deep elements may nest, reading and writing. @default 1000 */
  maxDepth?: number;
  /**
   * How many characters entities and attribute defaults may add.
   * @default 8 Mi, or 100 times the input so far if that is more (but at most 128 Mi plus 4 times)
   */
  maxEntityExpansion?: number;
  /** The length of one text, attribute value, name, comment or DOCTYPE. @default 128 Mi characters */
  maxTokenLength?: number;
  /** How many attributes one element may have. @default 10000 */
  maxAttributes?: number;
}

export type LimitName = keyof Limits;

export const DEFAULT_LIMITS: Readonly<Required<Limits>> = {
  maxDepth: 1000,
  maxEntityExpansion: 8 * 1024 * 1024,
  maxTokenLength: 128 * 1024 * 1024,
  maxAttributes: 10_000,
};

/** Text and bytes are handed on in pieces of at most this length, which bounds what is held between two pauses. */
export const PIECE_LENGTH = 1 << 16;

export function limitOf(limits: Limits | undefined, name: LimitName): number {
  return limits?.[name] ?? DEFAULT_LIMITS[name];
}

const PASSED: Record<LimitName, string> = {
  maxDepth: "elements nest deeper than # levels",
  maxEntityExpansion: "entities and attribute defaults add more than # characters",
  maxTokenLength: "one text, value, name or comment is longer than # characters",
  maxAttributes: "one element has more than # attributes",
};

export function describeLimit(name: LimitName, value: number): string {
  const passed = PASSED[name].replace("#", String(value));
  return `${passed}, the limit ${name}; if the input is trusted, raise it in \`limits\``;
}

const TOO_LARGE =
  /invalid (string|(typed )?array|array buffer) length|string longer than|maximum size exceeded|allocation failed/i;

/** The engine has limits of its own: the call stack, and the longest string or list. This puts them in words. */
export function explainEngineLimit(error: unknown): unknown {
  const { name, code } = Object(error) as { name?: unknown; code?: unknown };
  const isEngines = !isFromCallback(error) && (name === "RangeError" || code === "ERR_STRING_TOO_LONG");
  const message = isEngines ? (error as Error).message : "";
  if (/call stack/i.test(message))
    return new XmlError("limit", "the nesting is too deep for the call stack, whatever maxDepth allows");
  if (!TOO_LARGE.test(message)) return error;
  const reason = "this passes the engine's limit on one string or list (about 500 million characters)";
  return new XmlError("limit", `${reason}; stream it in smaller items`);
}

export function withinEngineLimits<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw explainEngineLimit(error);
  }
}

/** Looking for a cycle costs the depth, so writers look only at 64, 128, 256 and so on. */
export function isCycleCheckDepth(depth: number): boolean {
  return depth >= 64 && (depth & (depth - 1)) === 0;
}

/** The index of the first container that is also one of those before it, or -1. */
export function findCycle(containers: readonly unknown[]): number {
  const seen = new Set<unknown>();
  return containers.findIndex(
    (container) => container !== undefined && seen.size === seen.add(container).size,
  );
}

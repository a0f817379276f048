// One table per function gives its options' types, defaults and checks, and the command's flags.

import { guardCallback, quote, XmlError } from "../errors.ts";
import type { Selector } from "../selector.ts";
import { describeValue, isPlainObject } from "../values.ts";
import { counterpartOf } from "./peers.ts";

/** The `version` of options that are stored in a file. */
export const CONFIG_VERSION = 1;

/** How an option is written on a command line; `code` options have no flag. */
export type OptionForm = "switch" | "text" | "count" | "patterns" | "map" | "code";

export interface OptionSpec<Value, Default = Value> {
  readonly form: OptionForm;
  readonly default: Default;
  /** Ends the sentence "the option must be …". */
  readonly expects: string;
  accepts(value: unknown): value is Value;
}

export type OptionSpecs = Readonly<Record<string, OptionSpec<unknown>>>;

/** What a caller may pass. */
export type OptionsOf<Specs> = {
  -readonly [Name in keyof Specs]?: Specs[Name] extends OptionSpec<infer Value, unknown>
    ? Value | undefined
    : never;
} & { /** The config format's version, so that a config file can be passed as it is. */ version?: number };

/** What the code gets: checked, with the defaults filled in. */
export type SettingsOf<Specs> = {
  readonly [Name in keyof Specs]: Specs[Name] extends OptionSpec<infer Value, infer Default>
    ? Value | Default
    : never;
};

export function optionSpec<Value, Default = undefined>(
  form: OptionForm,
  expects: string,
  accepts: (value: unknown) => boolean,
  fallback?: Default,
): OptionSpec<Value, Default> {
  return {
    form,
    expects,
    default: fallback as Default,
    accepts: accepts as (value: unknown) => value is Value,
  };
}

export function isString(value: unknown): value is string {
  return typeof value === "string";
}

export function isFunction(value: unknown): boolean {
  return typeof value === "function";
}

export function isCount(value: unknown): boolean {
  return Number.isInteger(value) && (value as number) >= 0;
}

export function isMapOf(value: unknown, accepts: (entry: unknown) => boolean): boolean {
  return isPlainObject(value) && Object.values(value).every(accepts);
}

export function toggle(fallback: boolean): OptionSpec<boolean> {
  return optionSpec("switch", "true or false", (value) => typeof value === "boolean", fallback);
}

export function text(fallback: string): OptionSpec<string> {
  return optionSpec("text", "a string", isString, fallback);
}

export function optionalText(): OptionSpec<string, undefined> {
  return optionSpec("text", "a string", isString);
}

export function callback<Signature>(): OptionSpec<Signature, undefined> {
  return optionSpec("code", "a function", isFunction);
}

/** The first choice is the default. */
export function choice<const Choice extends string>(...choices: [Choice, ...Choice[]]): OptionSpec<Choice> {
  const expects = `one of ${choices.map(quote).join(", ")}`;
  return optionSpec("text", expects, (value) => choices.includes(value as Choice), choices[0]);
}

export function selector(): OptionSpec<Selector> {
  const accepts = (value: unknown): boolean =>
    typeof value === "boolean" || isFunction(value) || (Array.isArray(value) && value.every(isString));
  return optionSpec("patterns", 'true, a function, or a list of patterns such as ["item"]', accepts, false);
}

/** A string, or that many spaces. */
export function indentation(fallback: string): OptionSpec<string | number> {
  const accepts = (value: unknown): boolean =>
    isString(value) || (isCount(value) && (value as number) <= 100);
  return optionSpec("count", "a string, or a number of spaces up to 100", accepts, fallback);
}

export class OptionTable<Specs extends OptionSpecs> {
  private readonly defaults: SettingsOf<Specs>;
  private readonly byName: ReadonlyMap<string, OptionSpec<unknown>>;

  constructor(readonly specs: Specs) {
    this.byName = new Map(Object.entries(specs));
    const defaults = Object.entries(specs).map(([name, option]) => [name, option.default]);
    this.defaults = Object.fromEntries(defaults) as SettingsOf<Specs>;
  }

  resolve(options: unknown): SettingsOf<Specs> {
    if (options === undefined || options === null) return this.defaults;
    if (typeof options !== "object" || Array.isArray(options)) {
      throw new XmlError("bad-option", `the options must be an object, not ${describeValue(options)}`);
    }
    const settings: Record<string, unknown> = { ...this.defaults };
    for (const name of Object.keys(options)) {
      const value = (options as Record<string, unknown>)[name];
      const option = this.byName.get(name);
      // A config file can be used as it is.
      if (name === "version" && value === CONFIG_VERSION) continue;
      if (option === undefined) {
        const ours = counterpartOf(name);
        const advice = this.byName.has(ours?.split(":")[0] ?? "")
          ? `; that is another parser's, and ours is \`${ours}\``
          : suggest(name, this.byName.keys());
        throw new XmlError("bad-option", `unknown option ${quote(name)}${advice}`);
      }
      if (value === undefined) continue;
      if (!option.accepts(value)) {
        const found = isString(value) ? quote(value) : describeValue(value);
        throw new XmlError("bad-option", `the option \`${name}\` must be ${option.expects}, not ${found}`);
      }
      settings[name] = typeof value === "function" ? guardCallback(value as () => unknown) : value;
    }
    return settings as SettingsOf<Specs>;
  }
}

/** `; did you mean "x"?` if one of the names is near enough to the one given. */
export function suggest(given: string, names: Iterable<string>): string {
  const fold = (name: string): string => name.slice(0, 64).toLowerCase().replace(/[-_]/g, "");
  let nearest = "";
  let least = Math.max(2, given.length / 3);
  for (const name of names) {
    const distance = editDistance(fold(given), fold(name));
    if (distance < least || (distance === least && nearest === "")) [nearest, least] = [name, distance];
  }
  return nearest && `; did you mean ${quote(nearest)}?`;
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let line = 0; line < a.length; line++) {
    const next = [line + 1];
    for (let column = 0; column < b.length; column++) {
      const replaced = (row[column] as number) + (a[line] === b[column] ? 0 : 1);
      next.push(Math.min(replaced, (row[column + 1] as number) + 1, (next[column] as number) + 1));
    }
    row = next;
  }
  return row[b.length] as number;
}

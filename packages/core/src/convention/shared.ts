// Calls with equal options share one convention, so that its rules serve many small documents.

import { CONVENTION_OPTIONS, resolveOptions, type Settings } from "../options/xml-options.ts";
import { isPlainObject } from "../values.ts";
import { Convention } from "./rules.ts";

const MAX_RECENT = 4;
const recent: { id: string; shape: unknown; convention: Convention }[] = [];

/** A convention calls no function, so a stand-in keeps the caller's closures from being held. */
function snapshot(option: unknown): unknown {
  if (typeof option === "function") return () => undefined;
  if (Array.isArray(option)) return [...option];
  return isPlainObject(option)
    ? Object.fromEntries(Object.entries(option).map(([key, value]) => [key, snapshot(value)]))
    : option;
}

function withoutFunctions(_key: string, value: unknown): unknown {
  return typeof value === "function" ? 0 : value;
}

export function conventionOf(settings: Settings): Convention {
  const { shape } = settings;
  const defaults = resolveOptions(undefined);
  const given =
    settings === defaults ? [] : CONVENTION_OPTIONS.filter((name) => settings[name] !== defaults[name]);
  const id = given.map((name) => name + JSON.stringify(settings[name], withoutFunctions)).join();
  let convention = recent.find((known) => known.id === id && known.shape === shape)?.convention;
  if (convention === undefined) {
    convention = new Convention({
      ...defaults,
      shape,
      ...Object.fromEntries(given.map((name) => [name, snapshot(settings[name])])),
    });
    if (recent.unshift({ id, shape, convention }) > MAX_RECENT) recent.pop();
  }
  return convention;
}

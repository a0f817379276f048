import { isLocalName, isQualifiedName, Memo } from "@xmltwin/core";
import { findTag, type Tag } from "@xmltwin/unparse";
import { isInteger, type Scalar } from "../style.ts";

export const ATTRIBUTES_KEY = "@attrs";
export const VALUE_KEY = "@val";
export const FLAT = "@flat";

export const TYPE_NAMES = ["str", "int", "float", "bool", "null", "dict", "list"] as const;
export const Type = { str: 0, int: 1, float: 2, bool: 3, null: 4, dict: 5, list: 6 } as const;

export function typeOf(scalar: Scalar): number {
  if (typeof scalar === "string") return Type.str;
  if (typeof scalar === "boolean") return Type.bool;
  return scalar === null ? Type.null : isInteger(scalar) ? Type.int : Type.float;
}

export interface Name {
  readonly tag: Tag;
  /** The key, for a `name` attribute, if no element name can be made of it. */
  readonly key: string | undefined;
  /** A list under this key has no element of its own. */
  readonly isFlat: boolean;
  /** The tag with each `type` attribute built in, made on first use. */
  readonly typed: (Tag | undefined)[];
}

function nameFor(written: string): Name {
  const isFlat = written.endsWith(FLAT);
  const key = isFlat ? written.slice(0, -FLAT.length) : written;
  const sanitized = /^\d+$/.test(key) ? `n${key}` : key.replaceAll(" ", "_");
  const name = isQualifiedName(key) ? key : isLocalName(sanitized) ? sanitized : undefined;
  const tag = findTag(name ?? "key") as Tag;
  return { tag, key: name === undefined ? key : undefined, isFlat, typed: TYPE_NAMES.map(() => undefined) };
}

export const names = /* @__PURE__ */ new Memo(nameFor);

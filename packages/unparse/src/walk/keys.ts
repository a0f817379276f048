import { type Convention, isQualifiedName, type KeyKind, Memo } from "@xmltwin/core";
import { findTag, type Tag } from "../write/tag.ts";

/** All that the walker needs to know of a key, worked out once. */
export interface Key {
  readonly key: string;
  readonly kind: KeyKind;
  readonly name: string;
  /** Set if the name is an ordinary one, with at most a prefix. Others go to the `Qualifier`. */
  readonly tag: Tag | undefined;
}

const keysByConvention = new WeakMap<Convention, Memo<Key>>();

export function keysOf(convention: Convention): Memo<Key> {
  let keys = keysByConvention.get(convention);
  if (keys === undefined) {
    keys = new Memo((key) => {
      const { kind, name } = convention.meaningOf(key);
      return { key, kind, name, tag: isQualifiedName(name) ? findTag(name) : undefined };
    });
    keysByConvention.set(convention, keys);
  }
  return keys;
}

import {
  type Convention,
  isQualifiedName,
  type KeyKind,
  type Member,
  Memo,
  type NamespaceScope,
} from "@xmltwin/core";
import { findTag, type Tag } from "../write/tag.ts";

/** All that the walker needs to know of a key, worked out once. */
export interface Key {
  readonly key: string;
  readonly kind: KeyKind;
  readonly name: string;
  /** Set if the name is an ordinary one, with at most a prefix. Others go to the `Qualifier`. */
  tag: Tag | undefined;
  /** With a schema's shape: what the key stands for, and the scope for which `tag` was chosen. */
  readonly member: Member | undefined;
  scope: NamespaceScope | undefined;
  /** Its place in the schema's order. */
  readonly index: number;
}

const keysByConvention = new WeakMap<Convention, Memo<Key>>();

export function keysOf(convention: Convention): Memo<Key> {
  let keys = keysByConvention.get(convention);
  if (keys === undefined) {
    keys = new Memo((key) => {
      const { kind, name } = convention.meaningOf(key);
      return {
        key,
        kind,
        name,
        tag: isQualifiedName(name) ? findTag(name) : undefined,
        member: undefined,
        scope: undefined,
        index: 0,
      };
    });
    keysByConvention.set(convention, keys);
  }
  return keys;
}

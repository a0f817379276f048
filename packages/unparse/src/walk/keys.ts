import {
  isQualifiedName,
  type KeyKind,
  type KeyMeaning,
  type Keys,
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

export function createKey(key: string, { kind, name }: KeyMeaning, member?: Member, index = 0): Key {
  const tag = !member && isQualifiedName(name) ? findTag(name) : undefined;
  return { key, kind, name, tag, member, scope: undefined, index };
}

const tables = new WeakMap<Keys, Memo<Key>>();

export function keyTableOf(keys: Keys): Memo<Key> {
  let table = tables.get(keys);
  if (table === undefined) {
    table = new Memo((key) => createKey(key, keys.meaningOf(key)));
    tables.set(keys, table);
  }
  return table;
}

import { declarationName, type Fail, isAsyncIterable, isPlainObject, type Keys } from "@xmltwin/core";
import { asRecord, isList, isMap, requireText, scalarText, simplify, type Typed } from "@xmltwin/unparse";

/** An entry of a list: an element, a comment, a run of text. Only entries with one key can pair. */
export interface Entry {
  readonly key: string;
  readonly value: unknown;
}

/** An element's value taken apart, the same for every way to write it. */
export interface Parts {
  readonly attributes: Map<string, string>;
  text: string;
  /** Child elements and comments, by key. */
  readonly children: Map<string, unknown[]>;
  /** The entries of `#content`, if there is that key. Text has the text key. */
  content?: Entry[];
  /** How many of the children's keys come before `#content`. */
  contentAt: number;
}

function listOf(given: unknown, fail: Fail): unknown[] {
  const value = Array.isArray(given) ? given : simplify(given, fail);
  if (isAsyncIterable(value)) fail("bad-value", "an async iterable cannot be used in a patch");
  return (isList(value) ? [...(value as Iterable<unknown>)] : [given]).filter((entry) => entry !== undefined);
}

/** How to take apart the value of one element. */
export interface PartsContext {
  readonly keys: Keys;
  readonly fail: Fail;
  /** Decides for the keys that an empty `attrPrefix` leaves open. */
  isAttribute(key: string, value: unknown): boolean;
  /** How the schema spells this value of an attribute or, without a name, of the text. */
  typeOf?(value: unknown, attribute?: string): Typed | undefined;
}

export function partsOf(given: unknown, context: PartsContext): Parts {
  const { keys, fail, isAttribute, typeOf } = context;
  const value = simplify(given, fail, typeOf?.(given));
  const text = scalarText(value, fail);
  const parts: Parts = { attributes: new Map(), text: text ?? "", children: new Map(), contentAt: 0 };
  if (text !== undefined) return parts;
  if (isList(value)) fail("bad-value", "an array directly in an array has no element name");

  for (const [key, inner] of Object.entries(asRecord(value, fail))) {
    if (inner === undefined) continue;
    const { kind, name } = keys.meaningOf(key);
    if (key === keys.xmlns && (isPlainObject(inner) || isMap(inner))) {
      for (const [prefix, uri] of Object.entries(asRecord(inner, fail))) {
        if (uri !== undefined) parts.attributes.set(declarationName(prefix), requireText(uri, "a URI", fail));
      }
    } else if (kind === "attribute" || (kind === "element" && isAttribute(key, inner))) {
      parts.attributes.set(name, requireText(inner, "an attribute", fail, typeOf?.(inner, name)));
    } else if (kind === "text") parts.text = requireText(inner, "text", fail, typeOf?.(inner));
    else if (kind === "content") parts.content = entriesOf(listOf(inner, fail), context);
    else parts.children.set(key, listOf(inner, fail));
    if (parts.content === undefined) parts.contentAt = parts.children.size;
  }
  return parts;
}

function entriesOf(list: unknown[], { keys, fail, typeOf }: PartsContext): Entry[] {
  return list.flatMap((given): Entry[] => {
    const value = simplify(given, fail, typeOf?.(given));
    const text = scalarText(value, fail);
    if (text !== undefined) return [{ key: keys.text, value: text }];
    return Object.entries(asRecord(value, fail)).flatMap(([key, inner]) =>
      listOf(inner, fail).map((one) => ({ key, value: one })),
    );
  });
}

/** All of an element's content as the writer would order it, with neighbouring texts joined. */
export function sequenceOf(parts: Parts, textKey: string, fail: Fail): Entry[] {
  const { children, content = [], contentAt, text } = parts;
  const listed = [...children].map(([key, values]) => values.map((value): Entry => ({ key, value })));
  const sequence: Entry[] = [];
  for (const entry of [...listed.toSpliced(contentAt, 0, content).flat(), { key: textKey, value: text }]) {
    if (entry.key !== textKey) sequence.push(entry);
    else {
      const earlier = sequence.at(-1)?.key === textKey ? (sequence.pop() as Entry).value : "";
      const value = earlier + requireText(entry.value, "text", fail);
      if (value !== "") sequence.push({ key: textKey, value });
    }
  }
  return sequence;
}

import {
  getKey,
  isPlainObject,
  type Keys,
  keysFor,
  type Options,
  quote,
  resolveOptions,
  setKey,
  suggest,
  XmlError,
} from "@xmltwin/core";

/** A place in a value that can be read and set. */
interface Slot {
  readonly step: string;
  readonly value: unknown;
  readonly isElement: boolean;
  set(value: unknown): void;
}

function fail(reason: string, path: string): never {
  throw new XmlError("bad-path", reason, { path });
}

/** What can follow an element in a path: its attributes, its text and its children, in order. */
function slotsIn(value: unknown, keys: Keys): Slot[] {
  if (!isPlainObject(value)) return [];
  return Object.entries(value).flatMap(([key, inner]): Slot[] => {
    const { kind, name } = keys.meaningOf(key);
    if (kind === "content") return (inner as unknown[]).flatMap((entry) => slotsIn(entry, keys));
    const slot = { step: kind === "attribute" ? `@${name}` : key, isElement: kind === "element" };
    if (!Array.isArray(inner)) return [{ ...slot, value: inner, set: (next) => setKey(value, key, next) }];
    return inner.map((entry, at) => ({ ...slot, value: entry, set: (next) => inner.splice(at, 1, next) }));
  });
}

/** The slot for the first step of `rest`, and that step. The path is not split, because a key may hold slashes. */
function follow(slots: Slot[], rest: string, done: string, keys: Keys): [Slot, string] {
  const names = [...new Set(slots.map(({ step }) => step))];
  const isNextStep = (step: string): boolean =>
    rest.startsWith(`/${step}`) && /^($|[/[])/.test(rest.slice(step.length + 1));
  // Without an attribute prefix, any key may be an attribute.
  const name = names.find((one) => isNextStep(one) || (!keys.marksAttributes && isNextStep(`@${one}`)));
  if (name === undefined) {
    const missing = rest.slice(1).split(/[/[]/, 1)[0] as string;
    const reason = `the path matches nothing: there is no ${quote(missing)} here${suggest(missing, names)}`;
    fail(reason, done || "/");
  }
  const written = isNextStep(name) ? name : `@${name}`;
  const [index = "", position] = /^\[(\d+)\]/.exec(rest.slice(written.length + 1)) ?? [];
  const step = `/${written}${index}`;
  const matches = slots.filter((slot) => slot.step === name);
  if (position === undefined && matches.length > 1)
    fail(`the path matches ${matches.length} elements; choose one, as in ${written}[1]`, done + step);
  const slot = matches[Number(position ?? 1) - 1];
  if (!slot) fail(`the path matches nothing: positions here run from 1 to ${matches.length}`, done + step);
  return [slot, step];
}

/** Sets the text of the one element or attribute at a path such as `/a/b[2]/@c` in a parsed value. */
export function assign(document: object, path: string, text: string, options?: Options): void {
  const keys = keysFor(resolveOptions(options));
  if (!path.startsWith("/")) fail('a path begins with "/" and the root element', path);
  let slot: Slot = { step: "", value: document, isElement: true, set: () => {} };
  for (let done = ""; done.length < path.length; ) {
    const [next, step] = follow(slotsIn(slot.value, keys), path.slice(done.length), done, keys);
    slot = next;
    done += step;
  }

  const { value } = slot;
  const { text: textKey, content: contentKey, cdata: cdataKey } = keys;
  if (!slot.isElement || !isPlainObject(value)) {
    slot.set(text);
    return;
  }
  const inner = slotsIn(value, keys);
  const isChild = (one: Slot): boolean => one.isElement && (keys.marksAttributes || isPlainObject(one.value));
  if (inner.some(isChild)) fail("this element has child elements; name one of them, or an attribute", path);
  const content = getKey(value, contentKey) as unknown[] | undefined;
  if (content === undefined) setKey(value, textKey, text);
  else {
    const isCdata = (entry: unknown): boolean => isPlainObject(entry) && cdataKey in entry;
    const others = content.filter((entry) => typeof entry !== "string" && !isCdata(entry));
    value[contentKey] = [content.some(isCdata) ? { [cdataKey]: text } : text, ...others];
  }
}

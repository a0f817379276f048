import {
  isAsyncIterable,
  isBytes,
  isFunction,
  isIterable,
  type OptionsOf,
  OptionTable,
  optionSpec,
  parseOptions,
  resolveOptions,
  type Shape,
  sharedOptions,
  toggle,
  XmlError,
} from "@xmltwin/core";
import { Cursor, Reader, readSource, type Source } from "@xmltwin/parse";
import { Learner, Tallies } from "./learner.ts";
import type { ElementTally } from "./tally.ts";

const { attrPrefix, cdataKey, namespaces, namespaceSeparator, encoding, limits } = sharedOptions;

/** A shape keeps its options as JSON, which cannot hold a function. */
const storableSelector = optionSpec<boolean | readonly string[], false>(
  "patterns",
  'true, or a list of patterns such as ["item"]',
  (value) => !isFunction(value) && parseOptions.omit.accepts(value),
  false,
);

export const inferOptions = {
  /** Put the types of text in the options and the TypeScript. @default false */
  types: toggle(false),
  attrPrefix,
  cdataKey,
  xmlAttribs: parseOptions.xmlAttribs,
  omit: storableSelector,
  stripWhitespace: parseOptions.stripWhitespace,
  keepSpaces: storableSelector,
  processNamespaces: parseOptions.processNamespaces,
  namespaces,
  namespaceSeparator,
  stripPrefixes: parseOptions.stripPrefixes,
  encoding,
  entities: parseOptions.entities,
  disableEntities: parseOptions.disableEntities,
  strict: parseOptions.strict,
  recover: parseOptions.recover,
  limits,
  onWarning: parseOptions.onWarning,
  signal: parseOptions.signal,
};

/** `types`, and the options of `parse` that say how to read and name things. They mean the same here. */
export type InferOptions = OptionsOf<typeof inferOptions>;

/**
 * Learns the shape of some documents, streaming each.
 *
 * @example const shape = await inferShape(files.map((file) => createReadStream(file)));
 */
export async function inferShape(
  samples: Iterable<Source> | AsyncIterable<Source>,
  options?: InferOptions,
): Promise<Shape> {
  const { types: typed } = new OptionTable(inferOptions).resolve(options);
  const { types: _, onWarning, signal, ...reading } = options ?? {};
  const settings = resolveOptions({ ...reading, onWarning, signal });
  if (isBytes(samples) || (!isIterable(samples) && !isAsyncIterable(samples))) {
    throw new XmlError("bad-input", "the samples must be a list of documents; put a single one in an array");
  }
  const tallies = new Tallies();
  for await (const sample of samples) {
    await readSource(sample, signal, () => {
      const cursor = new Cursor(settings);
      return new Reader(settings, cursor, new Learner(tallies, settings, cursor));
    });
  }
  if (tallies.elements.size === 0) throw new XmlError("bad-input", "a shape needs at least one sample");

  const indexes = new Map([...tallies.elements.values()].map((tally, index) => [tally, index]));
  const indexOf = (tally: ElementTally): number => indexes.get(tally) as number;
  return {
    version: 1,
    // JSON has no Infinity, which lifts a limit.
    options: JSON.parse(
      JSON.stringify(reading, (_, value) => (value === Infinity ? Number.MAX_SAFE_INTEGER : value)),
    ),
    typed,
    roots: [...tallies.document.links.keys()].map(indexOf),
    elements: [...indexes.keys()].map((tally) => tally.toShape(indexOf)),
  };
}

// XML to JSON: what the options make of names, in the kernel's terms.

import {
  type Ancestors,
  attributeStep,
  compileSelector,
  declaredPrefix,
  isName,
  type Keys,
  keysFor,
  limitOf,
  localNameOf,
  type Matcher,
  type Settings,
} from "@xmltwin/core";
import { MAX_DEPTH } from "@xmltwin/scan";
import { INPUT_CAPACITY } from "./handoff.ts";
import { type Answer, canRunWasm, type Host, KernelInstance, type Run } from "./instance.ts";
import { IS_DROPPED, IS_ITEM, IS_LIST, IS_OBJECT, IS_XML_SPACE, KEYS_TEXT } from "./rule.ts";

const MAX_ATTRIBUTES = 256;

function trailOf(path: readonly string[]): Ancestors {
  return { keyAt: (level) => path[level] as string, pathTo: () => [] };
}

export interface XmlPlace {
  /** The keys of the open elements. */
  readonly keys: readonly string[];
  readonly preserves: boolean;
}

/** For options that leave values plain, and whose selectors are patterns. */
export class XmlKernel implements Host {
  readonly instance: KernelInstance;
  /** For a whole document: where each run of siblings with one key begins in the last output, and how many elements came before it. */
  readonly siblings: { key: string; at: number; count: number }[] = [];
  private readonly keys: Keys;
  private readonly streams: boolean;
  private readonly matchers: [flags: number, matcher: Matcher | undefined][];
  private readonly needsPaths: boolean;

  /** `isDeclined` says which elements the DTD has a say in. */
  constructor(
    private readonly settings: Settings,
    withName: boolean,
    private readonly isDeclined: (element: string) => boolean,
  ) {
    const { select, forceList, forceCdata, forceObject, limits } = settings;
    const selectors = [
      [IS_ITEM, select],
      [IS_LIST, forceList],
      [KEYS_TEXT, forceCdata],
      [KEYS_TEXT | IS_OBJECT, forceObject],
    ] as const;
    this.keys = keysFor(settings);
    this.streams = Boolean(select || settings.itemDepth);
    this.matchers = selectors.map(([flags, selector]) => [flags, compileSelector(selector)]);
    this.needsPaths = selectors.some(
      ([, selector]) => Array.isArray(selector) && selector.some((pattern) => pattern.includes("/")),
    );
    this.instance = new KernelInstance(this, INPUT_CAPACITY);
    const [start, end] = this.instance.store(`${JSON.stringify(this.keys.text)}:`);
    this.instance.exports.configureJson(
      start,
      end,
      withName,
      Math.min(limitOf(limits, "maxAttributes"), MAX_ATTRIBUTES),
    );
  }

  /** Whether the kernel can follow these options. The text key must fit a rule, and must not be one that an object sorts first. */
  static takes({ cdataKey }: Settings): boolean {
    return cdataKey.length < 100 && !/^\d+$/.test(cdataKey) && canRunWasm();
  }

  run(from: number, { keys, preserves }: XmlPlace): Run {
    const { instance, settings } = this;
    const maxDepth = Math.min(limitOf(settings.limits, "maxDepth") - keys.length, MAX_DEPTH);
    this.siblings.length = 0;
    return instance.run(from, (start, end) =>
      instance.exports.xmlToJson(
        start,
        end,
        instance.contextFor(this.needsPaths ? keys : []),
        maxDepth,
        preserves,
        this.streams,
        settings.itemDepth - keys.length,
      ),
    );
  }

  admits(name: string): boolean {
    return isName(name);
  }

  answer(path: readonly string[], written = "", isAttribute: boolean): Answer | undefined {
    const { keys, settings } = this;
    const name = settings.stripPrefixes ? localNameOf(written) : written;
    const key = isAttribute ? keys.attribute(name) : name;
    const [, select] = this.matchers[0] as [number, Matcher | undefined];
    const expected = isAttribute && keys.marksAttributes ? "attribute" : "element";
    // The complete path has the warning for a key that will be taken for another kind, and streams attributes.
    if (keys.meaningOf(key).kind !== expected || /^\d+$/.test(key)) return undefined;
    if (
      isAttribute
        ? Array.isArray(settings.select) && select?.(trailOf(path), path.length, attributeStep(name))
        : this.isDeclined(written)
    )
      return undefined;
    const text = `${JSON.stringify(key)}:`;
    if (isAttribute) {
      const isDropped = settings.stripPrefixes ? declaredPrefix(written) !== undefined : false;
      if (!settings.xmlAttribs && settings.stripPrefixes && name !== written && !isDropped) return undefined;
      return {
        text,
        key,
        path,
        flags:
          (isDropped || !settings.xmlAttribs ? IS_DROPPED : 0) | (written === "xml:space" ? IS_XML_SPACE : 0),
      };
    }
    const flags = this.matchers.reduce(
      (all, [own, matcher]) => (matcher?.(trailOf(path), path.length, key) ? all | own : all),
      0,
    );
    return { text, key, flags, path: this.needsPaths ? [...path, key] : path };
  }

  beginSiblings(key: string, at: number, count: number): void {
    this.siblings.push({ key, at, count });
  }
}

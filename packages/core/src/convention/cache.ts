// Each rule is worked out once. A document may have a million names, so what is remembered is bounded.

import { intern } from "../memo.ts";
import type { Context } from "./rule.ts";

/** In characters of names. Each entry counts as `ENTRY_COST` more. */
const CAPACITY = 4 << 20;
const ENTRY_COST = 256;

export class RuleCache {
  private readonly contexts = new Map<string, Context>();
  private readonly filled = new Set<Map<string, unknown>>([this.contexts]);
  /** Numbers for scopes and models, which are told apart by identity. */
  private readonly numbers = new WeakMap<object, number>();
  private lastNumber = 0;
  private size = 0;

  /** A rule that has been forgotten stays valid, so the elements that are open keep theirs. */
  add<T>(map: Map<string, T>, id: string, entry: T): T {
    this.size += id.length + ENTRY_COST;
    if (this.size > CAPACITY) {
      for (const filled of this.filled) filled.clear();
      this.filled.clear();
      this.size = 0;
    }
    this.filled.add(map.set(intern(id), entry));
    return entry;
  }

  /** The one context with these fields. */
  contextFor(fields: Omit<Context, "elements" | "attributes">): Context {
    const { path, scope, model, declaredKey, content, passesOrder, streamDepth } = fields;
    const id = JSON.stringify([
      path,
      this.numberOf(scope),
      model && this.numberOf(model),
      declaredKey,
      content,
      passesOrder,
      streamDepth,
    ]);
    return (
      this.contexts.get(id) ??
      this.add(this.contexts, id, { ...fields, elements: new Map(), attributes: new Map() })
    );
  }

  private numberOf(object: object): number | undefined {
    if (!this.numbers.has(object)) this.numbers.set(object, ++this.lastNumber);
    return this.numbers.get(object);
  }
}

import {
  type AttributeRule,
  type Convention,
  declaredPrefix,
  localNameOf,
  type Problem,
  type Rule,
  shorten,
} from "@xmltwin/core";
import type { Cursor } from "../cursor.ts";
import { AttributeList } from "../events.ts";

/** Looks up the rules for a start tag, and reports what they find wrong with it. */
export class StartTag {
  /** The rule of each attribute of the last tag, by its index; `undefined` for one that is left out. */
  readonly attributes: (AttributeRule | undefined)[] = [];
  /** The keys of those attributes, to find two that collide. */
  private readonly taken = new AttributeList();

  constructor(
    private readonly convention: Convention,
    private readonly cursor: Cursor,
  ) {}

  ruleFor(parent: Rule, name: string, given: AttributeList): Rule {
    const rule = this.convention.ruleFor(parent.context, name);
    return given.length === 0 ? rule : this.convention.withAttributes(rule, given);
  }

  /** Takes the element's final rule, and fills `attributes`. `isOmitted` asks the caller's `omit` function. */
  read(rule: Rule, given: AttributeList, isOmitted?: (attribute: AttributeRule) => boolean): void {
    const { convention, attributes, taken } = this;
    if (rule.problems.length > 0) this.report(rule.problems);
    const dropsAll = given.length > 0 && rule.member !== undefined && holdsOnlyText(rule, given);
    if (convention.renames) taken.clear();
    for (let index = 0; index < given.length; index++) {
      const name = given.names[index] as string;
      // Siblings tend to have the same attributes, so the last tag's rule often saves a lookup.
      const last = convention.renames ? undefined : attributes[index];
      const isRepeated = last !== undefined && last.name === name && last.outer === rule.context;
      let attribute = isRepeated ? last : convention.attributeRuleFor(rule.context, name);
      if (attribute.problems.length > 0) this.report(attribute.problems);
      const isLeftOut =
        dropsAll || attribute.isOmitted === true || (attribute.isOmitted !== false && isOmitted?.(attribute));
      if (!isLeftOut && convention.renames) {
        if (attribute.bareKey !== attribute.name) attribute = this.withoutCollision(attribute, given);
        taken.push(attribute.bareKey, "");
      }
      attributes[index] = isLeftOut ? undefined : attribute;
    }
  }

  private report(problems: readonly Problem[]): void {
    for (const { code, message, repair } of problems) {
      if (repair === undefined) this.cursor.warnOnce(code, message);
      else this.cursor.mend(code, message, repair);
    }
  }

  /** A renamed attribute keeps its prefix if an earlier one has its key, or any other is written as that key. */
  private withoutCollision(attribute: AttributeRule, given: AttributeList): AttributeRule {
    const { convention, cursor } = this;
    const { name, bareKey, outer } = attribute;
    const isWritten = given.has(bareKey) && convention.attributeRuleFor(outer, bareKey).bareKey === bareKey;
    if (!isWritten && !this.taken.has(bareKey)) return attribute;
    const uri = outer.scope.namespaceOf(name, true);
    const isTwin = ([other]: [string, string]): boolean =>
      other !== name &&
      localNameOf(other) === localNameOf(name) &&
      outer.scope.namespaceOf(other, true) === uri;
    if (convention.checksNamespaces && [...given].some(isTwin)) {
      const reason = `the attribute ${shorten(name)} is given twice, under two prefixes of one namespace`;
      cursor.mend("duplicate-attribute", reason, "this one keeps its prefix");
    } else
      cursor.warn(
        "key-collision",
        `two attributes would have the name ${shorten(bareKey)}, so ${shorten(name)} keeps its prefix`,
      );
    return convention.withPrefix(attribute);
  }
}

/** An element of a simple type must not become an object for a declaration that only its own name needed. */
function holdsOnlyText({ context: { model } }: Rule, { names, length }: AttributeList): boolean {
  if (model === undefined || model.isComplex || model.text === "qname") return false;
  return names.slice(0, length).every((name) => declaredPrefix(name) !== undefined);
}

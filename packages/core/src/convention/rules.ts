// What the options and the shape make of a name in a place. All that reads XML into values asks here.

import { trim } from "../characters.ts";
import { intern } from "../memo.ts";
import {
  type Attributes,
  DOCUMENT_SCOPE,
  declarationFault,
  declarationsIn,
  declaredPrefix,
  isXsiName,
  NamespaceScope,
} from "../namespaces.ts";
import type { Settings } from "../options/xml-options.ts";
import { attributeStep } from "../selector.ts";
import { type Member, type Model, type Schema, schemaOf } from "../shape/model.ts";
import { RuleCache } from "./cache.ts";
import { type Keys, keysFor } from "./keys.ts";
import { attributeBySchema, elementBySchema, type Renamed, renameByOptions } from "./names.ts";
import type { AttributeRule, Content, Context, Conversion, Problem, Rule, TagFacts } from "./rule.ts";
import { autoTyped, booleanOf, readBase64 } from "./scalars.ts";
import { type Choice, type SelectorName, Selectors, TAG_SELECTORS } from "./selectors.ts";

const NO_FACTS: TagFacts = {};
const AUTO: Conversion = { label: '"auto"', read: autoTyped };

/** Whether `null` is written with `xsi:nil`. A schema's declaration overrides the option. */
export function writesNil(member: Member | undefined, { nil }: Settings): boolean {
  return member ? member.nillable === true : nil;
}

export function hasValue(content: Content): boolean {
  return content !== "inline" && content !== "skipped" && content !== "omitted";
}

/** Inside these, elements are only the markup of one text, and their names are not judged. */
function isFlattened(content: Content): boolean {
  return content === "raw" || content === "text" || content === "inline";
}

/** What is omitted is still checked, but a warning about how it is read would be pointless. */
function reported(problems: (Problem | undefined)[], isOmitted: boolean): Problem[] {
  return problems.flatMap((problem) => (problem && (!isOmitted || "repair" in problem) ? problem : []));
}

export class Convention {
  readonly keys: Keys;
  readonly schema: Schema | undefined;
  /** The rule of the document: where its whole value is built, and where only items are. */
  readonly document: Rule;
  readonly stream: Rule;
  /** Whether a name can have another key than itself. */
  readonly renames: boolean;
  /** Whether a document must obey Namespaces in XML. */
  readonly checksNamespaces: boolean;
  /** Whether a function of the caller can be given the path of an element that is being built. */
  readonly hasCallbacks: boolean;
  /** What joins the runs of text that child elements separate. */
  readonly separator: string;
  readonly keepsAttributes: boolean;
  readonly keepsComments: boolean;
  /** Instructions, CDATA sections and the prolog are kept too. */
  readonly keepsAll: boolean;
  private readonly selectors: Selectors;
  private readonly cache = new RuleCache();
  private readonly typesAll: boolean;
  private readonly typesBySchema: boolean;
  private readonly readsXsi: boolean;

  /** Use `conventionOf`, which shares one between calls. */
  constructor(private readonly settings: Settings) {
    const { shape, types, lossless } = settings;
    const schema = schemaOf(shape);
    const isAuto = types === true || types === "auto";
    this.keys = keysFor(settings);
    this.schema = schema;
    this.selectors = new Selectors(settings);
    this.typesAll = isAuto && !schema;
    this.typesBySchema = isAuto || (types !== false && schema?.shape.typed === true);
    this.readsXsi = schema !== undefined || settings.nil || isAuto || this.selectors.mapsTypes;
    this.renames = schema !== undefined || settings.processNamespaces || settings.stripPrefixes;
    this.hasCallbacks = [...Object.values(settings), ...Object.values(types ?? {})].some(
      (option) => typeof option === "function" && option !== settings.select,
    );
    this.checksNamespaces = settings.processNamespaces;
    this.separator = settings.cdataSeparator;
    this.keepsAttributes = settings.xmlAttribs;
    this.keepsComments = settings.processComments || lossless;
    this.keepsAll = lossless;
    this.document = this.documentRule(lossless ? "ordered" : "grouped");
    this.stream = this.documentRule("skipped");
  }

  /** The rule of an element, by its name as it is written and the context of its parent's rule. */
  ruleFor(outer: Context, name: string): Rule {
    return (
      outer.elements.get(name) ??
      this.cache.add(outer.elements, name, this.elementRule(outer, intern(name), NO_FACTS))
    );
  }

  /** The rule of the same element, once more is known of it. */
  refine({ outer, name, facts: known }: Rule, more: TagFacts): Rule {
    const facts = JSON.stringify({ ...known, ...more });
    const id = name + facts;
    // Through JSON, the rule holds no slice of the input.
    return (
      outer.elements.get(id) ??
      this.cache.add(outer.elements, id, this.elementRule(outer, name, JSON.parse(facts)))
    );
  }

  /** Refines a rule by the attributes that bear on it: declarations of namespaces, `xsi:type` and `xsi:nil`. */
  withAttributes(plain: Rule, attributes: Attributes): Rule {
    if (!this.readsXsi && !this.settings.processNamespaces) return plain;
    const declarations = declarationsIn(attributes);
    let rule = declarations ? this.refine(plain, { declarations: [...declarations] }) : plain;
    for (let index = this.readsXsi ? attributes.length - 1 : -1; index >= 0; index--) {
      const name = attributes.names[index] as string;
      const value = attributes.values[index] as string;
      if (isXsiName(name, "type", rule.context.scope)) rule = this.refine(rule, { xsiType: value });
      else if (isXsiName(name, "nil", rule.context.scope))
        rule = this.refine(rule, { isNil: booleanOf(trim(value)) });
    }
    return rule;
  }

  /** The rule of an attribute, by its name as it is written and the context of its element's rule. */
  attributeRuleFor(context: Context, name: string): AttributeRule {
    return (
      context.attributes.get(name) ??
      this.cache.add(context.attributes, name, this.attributeRule(context, intern(name), false))
    );
  }

  /** The rule of an attribute that keeps its prefix, since another one has its key. */
  withPrefix({ outer, name }: AttributeRule): AttributeRule {
    return this.attributeRule(outer, name, true);
  }

  /** What a selector says of a key that is no element's name, such as one that `postprocessor` made up. */
  choiceFor(selector: SelectorName, outer: Context, key: string): Choice {
    return this.selectors.choice(selector, outer.path, key);
  }

  commentValue(text: string): string {
    return this.settings.stripWhitespace && !this.keepsAll ? trim(text) : text;
  }

  private documentRule(content: Content): Rule {
    const context = this.cache.contextFor({
      path: [],
      scope: DOCUMENT_SCOPE,
      model: this.schema?.document,
      declaredKey: undefined,
      content,
      passesOrder: this.keepsAll,
      streamDepth: content === "skipped" ? 0 : -1,
    });
    const rule = this.elementRule(context, "", NO_FACTS);
    // Blank space outside the root is no text, whatever the options say of trimming.
    // A spread would give this rule another hidden class, and slow down all code that reads rules.
    return Object.assign(rule, {
      context,
      content,
      model: context.model,
      member: undefined,
      writesNil: false,
      trimsLeaf: true,
      trimsParent: true,
    });
  }

  private elementRule(outer: Context, name: string, facts: TagFacts): Rule {
    const { settings, selectors } = this;
    const { path } = outer;
    const { scope, declarations, problems } = this.declare(outer.scope, facts);
    const renamed =
      outer.model && !isFlattened(outer.content)
        ? elementBySchema(name, scope, outer, outer.model, facts)
        : renameByOptions(name, false, scope, settings);
    const { member, tier = -1 } = renamed;
    const key = intern(renamed.key);
    const choice = (selector: SelectorName): Choice => selectors.choice(selector, path, key);
    const isChosen = (selector: SelectorName): boolean =>
      choice(selector) === true || facts.chosen?.includes(selector) === true;

    const isInStream = outer.content === "skipped";
    const depth = isInStream && settings.itemDepth > 0 ? outer.streamDepth + 1 : 0;
    const isItem = isInStream && (depth > 0 ? depth === settings.itemDepth : isChosen("select"));
    const passesOrder = outer.passesOrder || isChosen("ordered");
    const isOrdered = passesOrder || renamed.model?.isOrdered === true;
    let content: Content = isOrdered ? "ordered" : "grouped";
    if (outer.content === "omitted" || isChosen("omit")) content = "omitted";
    else if (isFlattened(outer.content)) content = "inline";
    else if (isInStream && !isItem) content = "skipped";
    else if (isChosen("raw")) content = "raw";
    else if (isChosen("textOnly")) content = "text";

    const context = this.cache.contextFor({
      path: selectors.pathIn(path, key),
      scope,
      model: renamed.model,
      declaredKey: member && key,
      content,
      passesOrder,
      streamDepth: isInStream ? depth : -1,
    });
    const model = content === "raw" ? undefined : renamed.model;
    const declared = member && model;
    const mapped = selectors.conversion(path, key, context.path, this.keys.text);
    const isString = /(^|:)(string|normalizedString|token)$/.test(trim(facts.xsiType ?? ""));
    const isNillable = settings.nil || member?.nillable === true;
    const isNil = facts.isNil === true && content !== "raw";
    const isTextless = model?.isOrdered === true && !model.type.mixed && !this.keepsAll;
    // The spaces of an ordered element's text are content, also where `textOnly` takes the tags out of it.
    const trims = isOrdered && content === "text" ? isTextless : settings.stripWhitespace;
    const lists =
      settings.emptyLists && content === "grouped" && !isNil ? this.listsIn(path, key, declared) : [];
    const omitsDeclarations = selectors.matches("omit", context.path, attributeStep("xmlns"));
    const rule: Rule = {
      name,
      outer,
      key,
      conversion: isString && this.typesAll ? undefined : this.conversionOf(mapped, model),
      problems: isFlattened(outer.content)
        ? []
        : reported([...problems, renamed.problem], content === "omitted"),
      obstacle: undefined,
      facts,
      context,
      content,
      isItem: isItem && content !== "omitted",
      questions: TAG_SELECTORS.filter(
        (selector) => choice(selector) === selector && this.mayMatter(selector, outer),
      ),
      isList: member?.repeats || choice("forceList"),
      isObject: declared?.isComplex || choice("forceObject"),
      keysText: choice("forceCdata"),
      foldsCdata: this.keepsAll && choice("cdata"),
      emptyLists: lists.filter((child) => !selectors.matches("omit", context.path, child)),
      empty: settings.nil ? "" : null,
      hasText: declared?.text !== undefined && !(isNil && isNillable),
      nil: !isNil ? "never" : isNillable ? (this.keepsAll ? "never" : "alone") : mapped ? "always" : "never",
      writesNil: writesNil(member, settings),
      trimsLeaf: trims && !model?.isExact && !isChosen("keepSpaces"),
      trimsParent: trims,
      dropsBlank: this.keepsAll ? "none" : isTextless ? "all" : trims ? "indentation" : "none",
      declarations: omitsDeclarations ? undefined : declarations,
      member,
      model,
      tier,
    };
    return Object.assign(rule, { obstacle: this.obstacleTo(rule) });
  }

  /** The scope inside an element. Only `processNamespaces` refuses a declaration, and keeps the others in one object. */
  private declare(
    outer: NamespaceScope,
    { declarations: given }: TagFacts,
  ): Pick<Rule, "declarations" | "problems"> & Pick<Context, "scope"> {
    const { processNamespaces, stripPrefixes } = this.settings;
    const problems: Problem[] = [];
    const legal = given?.filter(([prefix, uri]) => {
      const message = processNamespaces && declarationFault(prefix, uri);
      if (message) problems.push({ code: "namespace", message, repair: "left out" });
      return !message;
    });
    return {
      scope: legal ? new NamespaceScope(new Map(legal), outer) : outer,
      declarations: processNamespaces && !stripPrefixes ? legal : undefined,
      problems,
    };
  }

  private mayMatter(selector: SelectorName, { content, passesOrder }: Context): boolean {
    if (content === "omitted") return false;
    if (isFlattened(content)) return selector === "omit";
    return selector === "select" ? content === "skipped" : selector !== "ordered" || !passesOrder;
  }

  private listsIn(path: readonly string[], key: string, model: Model | undefined): string[] {
    const declared = [...(model?.children.byKey.values() ?? [])].filter(({ repeats }) => repeats);
    return [...new Set([...declared.map((member) => member.key), ...this.selectors.listsIn(path, key)])];
  }

  private conversionOf(mapped: Conversion | undefined, model: Model | undefined): Conversion | undefined {
    if (this.typesAll) return AUTO;
    // Bytes are read as the schema spells them, since they are written so.
    if (mapped?.read === readBase64 && model?.scalar.readBytes)
      return { label: "the schema's type", read: model.scalar.readBytes };
    const conversion = mapped ?? {
      label: "the schema's type",
      read: this.typesBySchema ? model?.scalar.read : undefined,
    };
    return conversion.read || conversion.pattern !== undefined ? conversion : undefined;
  }

  private obstacleTo(rule: Rule): string | undefined {
    const { content, isList, isObject, keysText, conversion } = rule;
    const isCalledBack =
      this.settings.postprocessor ||
      rule.questions.length > 0 ||
      conversion?.pattern !== undefined ||
      [isList, isObject, keysText].some((choice) => typeof choice === "string");
    if (isCalledBack) return "a function in the options has a say";
    if (rule.problems.length > 0) return "it gets an error or a warning";
    if (content === "ordered" || isFlattened(content)) return "its content is kept in order, or as one text";
    if (rule.tier >= 0) return "its siblings decide whether a wildcard takes it";
    return this.keys.meaningOf(rule.key).kind === "element" ? undefined : "its key has another meaning too";
  }

  private attributeRule(outer: Context, name: string, keepsPrefix: boolean): AttributeRule {
    const { settings, selectors, keys } = this;
    const { path, scope, content } = outer;
    const isDeclaration = declaredPrefix(name) !== undefined;
    let renamed: Renamed = { key: name };
    if (!keepsPrefix && !isDeclaration)
      renamed =
        outer.model && outer.declaredKey !== undefined
          ? attributeBySchema(name, outer, outer.model)
          : renameByOptions(name, true, scope, settings);
    const bareKey = intern(renamed.key);
    const key = keys.attribute(bareKey);
    const step = attributeStep(bareKey);
    // Under an empty `attrPrefix` the key is a bare name, and would match the patterns for elements.
    const mapped = selectors.conversion(path, step, path, keys.marksAttributes ? key : step);
    const conversion = isDeclaration ? undefined : this.conversionOf(mapped, renamed.model);
    const isOmitted =
      content === "omitted" ||
      content === "inline" ||
      (isDeclaration && this.renames && !this.schema) ||
      selectors.choice("omit", path, step);
    const problems = content === "inline" ? [] : reported([renamed.problem], isOmitted === true);
    const isItem = outer.streamDepth >= 0 && selectors.matches("select", path, step);

    const isXsi = this.readsXsi && (isXsiName(name, "type", scope) || isXsiName(name, "nil", scope));
    const isAmbiguous =
      keys.meaningOf(key).kind !== (keys.marksAttributes ? "attribute" : "element") ||
      (!isDeclaration && declaredPrefix(bareKey) !== undefined);
    let obstacle: string | undefined;
    if (isXsi || (isDeclaration && (this.readsXsi || settings.processNamespaces)))
      obstacle = "its value changes its element's rule";
    else if (typeof isOmitted === "string" || conversion?.pattern !== undefined)
      obstacle = "a function in the options has a say";
    else if (problems.length > 0) obstacle = "it gets an error or a warning";
    else if (isAmbiguous) obstacle = "its key has another meaning too";

    const isStored = settings.xmlAttribs && isOmitted !== true && hasValue(content);
    return {
      name,
      outer,
      key,
      conversion,
      problems,
      obstacle,
      bareKey,
      isOmitted,
      isStored,
      isItem: isItem && isOmitted !== true,
    };
  }
}

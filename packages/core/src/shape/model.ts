// A schema's shape, indexed for the builder and the walker. A type is indexed when it is first met.

import { trim } from "../characters.ts";
import { type ScalarType, schemaType } from "../convention/scalars.ts";
import { intern } from "../memo.ts";
import { localNameOf, type NamespaceScope, prefixOf, XSD_NAMESPACE, XSI_NAMESPACE } from "../namespaces.ts";
import { groupBy } from "../values.ts";
import type { AnyShape } from "./check.ts";
import type {
  DeclaredAttribute,
  DeclaredChild,
  DeclaredElement,
  DeclaredType,
  SchemaShape,
  TextKind,
  Wildcard,
} from "./declared.ts";

/** An element or an attribute in its place. */
export interface Member {
  readonly key: string;
  readonly name: string;
  readonly uri: string;
  readonly type: number;
  /** Its place in the schema's order. Members of one tier may come in any order. */
  readonly index: number;
  readonly tier: number;
  readonly repeats?: boolean;
  readonly required?: boolean;
  readonly nillable?: boolean;
  readonly preset?: boolean;
}

export function wildcardAllows(wildcard: Wildcard | undefined, uri: string): boolean {
  return wildcard !== undefined && wildcard.uris.includes(uri) !== (wildcard.except === true);
}

/** The key of a name that would be taken for another of the schema's: `{uri}name`. */
export function clarkName(uri: string, name: string): string {
  return `{${uri}}${name}`;
}

export function parseClarkName(key: string): { uri: string; name: string } | undefined {
  const end = key.lastIndexOf("}");
  return key.startsWith("{") && end > 0 ? { uri: key.slice(1, end), name: key.slice(end + 1) } : undefined;
}

export class Members {
  readonly byKey: ReadonlyMap<string, Member>;
  readonly required: readonly Member[];
  private readonly byName: ReadonlyMap<string, Member[]>;

  constructor(members: Member[]) {
    this.byKey = new Map(members.map((member) => [member.key, member]));
    this.byName = groupBy(members, ({ name }) => name);
    this.required = members.filter(({ required }) => required);
  }

  find(uri: string | undefined, name: string): Member | undefined {
    const namesakes = this.byName.get(name);
    if (namesakes) for (const member of namesakes) if (member.uri === uri) return member;
    return undefined;
  }
}

/** What an element of one type may hold. */
export class Model {
  readonly children: Members;
  readonly attributes: Members;
  readonly wildcards: (DeclaredChild & Pick<Member, "index" | "tier">)[] = [];
  /** These repeat fields of `type`, which come in too many forms to be read fast. */
  readonly text: TextKind | undefined;
  readonly isComplex: boolean;
  readonly isOrdered: boolean;
  readonly isExact: boolean;
  /** How its text is read and written. */
  readonly scalar: ScalarType;

  constructor(
    readonly schema: Schema,
    readonly type: DeclaredType,
  ) {
    const children: Member[] = [];
    let tier = 0;
    for (const [index, child] of (type.children ?? []).entries()) {
      if (!child.floats) tier++;
      if (child.element === undefined) this.wildcards.push({ ...child, index, tier });
      else {
        const element = schema.shape.elements[child.element] as DeclaredElement;
        children.push(schema.memberOf(element, child, index, tier));
      }
    }
    this.children = new Members(children);
    this.attributes = new Members(
      (type.attributes ?? []).map((attribute) => schema.memberOf(attribute, attribute, 0, 0)),
    );
    this.text = type.text;
    this.isComplex = type.complex === true;
    this.isOrdered = type.ordered === true;
    this.isExact = type.exact === true;
    this.scalar = schemaType(type.text, schema.builtInOf(type), type.spelled === true);
  }

  /** What a wildcard makes of a name: a member if the schema declares it globally, else the wildcard alone. */
  throughWildcard(uri: string, name: string): Member | (typeof this.wildcards)[number] | undefined {
    const place = this.wildcards.find(({ wildcard }) => wildcardAllows(wildcard, uri));
    const global = place?.wildcard?.skips ? undefined : this.schema.globals.find(uri, name);
    if (!place || !global) return place;
    const key = this.children.byKey.has(global.key) ? clarkName(uri, name) : global.key;
    return {
      ...global,
      key,
      index: place.index,
      tier: place.tier,
      repeats: place.repeats === true && this.type !== this.schema.shape.types[0],
    };
  }

  /** The model of the declared attribute with this key. */
  attributeModel(key: string): Model | undefined {
    const member = this.attributes.byKey.get(key);
    return member && this.schema.model(member.type);
  }

  /** The declared element that a key stands for here. */
  childFor(key: string): Member | undefined {
    const named = parseClarkName(key) ?? this.schema.globals.byKey.get(key);
    const found = this.children.byKey.get(key) ?? (named && this.throughWildcard(named.uri, named.name));
    return found && "type" in found ? found : undefined;
  }
}

export class Schema {
  readonly globals: Members;
  /** Allows any of the global elements. */
  readonly document: Model;
  private readonly models: (Model | undefined)[];
  private readonly uris: string[];
  private typesByName: Map<string | undefined, number[]> | undefined = undefined;

  constructor(readonly shape: SchemaShape) {
    this.models = shape.types.map(() => undefined);
    this.uris = shape.namespaces.map(({ uri }) => intern(uri));
    const { elements, namespaces, roots } = shape;
    const globals = [...new Set([...roots, ...elements.keys()])].filter((index) => elements[index]?.global);
    const taken = new Set<string>();
    // Of global namesakes, the first keeps the bare name.
    const children = globals.map((element) => {
      const { name, namespace } = elements[element] as DeclaredElement;
      return {
        element,
        key: taken.size < taken.add(name).size ? name : `${namespaces[namespace]?.prefix}:${name}`,
      };
    });
    this.document = new Model(this, { complex: true, children });
    this.globals = this.document.children;
  }

  memberOf(
    declared: DeclaredElement | DeclaredAttribute,
    { key, repeats, required }: DeclaredChild,
    index: number,
    tier: number,
  ): Member {
    const { name, namespace, type, nillable, preset } = declared as DeclaredElement;
    return {
      key: intern(key),
      name: intern(name),
      uri: this.uris[namespace] as string,
      type,
      index,
      tier,
      repeats: !!repeats,
      required: !!required,
      nillable: !!nillable,
      preset: !!preset,
    };
  }

  model(type: number): Model {
    this.models[type] ??= new Model(this, this.shape.types[type] as DeclaredType);
    return this.models[type];
  }

  /** The type that `xsi:type` names. If its prefix does not lead to one, its local name decides. */
  namedType(written: string, scope: NamespaceScope): Model | undefined {
    const name = localNameOf(trim(written));
    const uri = scope.uriOf(prefixOf(trim(written))) ?? "";
    this.typesByName ??= groupBy(this.shape.types.keys(), (index) => this.shape.types[index]?.name);
    const namesakes = this.typesByName.get(name) ?? [];
    const found =
      namesakes.find((index) => this.uriOfType(this.shape.types[index] as DeclaredType) === uri) ??
      namesakes[0];
    if (uri === XSD_NAMESPACE && this.uriOfType(this.shape.types[found ?? 0] as DeclaredType) !== uri)
      return undefined;
    return found === undefined ? undefined : this.model(found);
  }

  /** The name of the nearest built-in type that a type derives from. */
  builtInOf(type: DeclaredType): string | undefined {
    const lineage = new Set([type]);
    for (const one of lineage) {
      if (this.uriOfType(one) === XSD_NAMESPACE) return one.name;
      const base = this.shape.types[one.base ?? -1];
      if (base) lineage.add(base);
    }
    return undefined;
  }

  uriOfType({ namespace = 0 }: DeclaredType): string {
    return this.uris[namespace] as string;
  }

  prefixFor(uri: string): string | undefined {
    return uri === XSI_NAMESPACE ? "xsi" : this.shape.namespaces[this.uris.indexOf(uri)]?.prefix;
  }
}

const schemas = new WeakMap<object, Schema>();

/** `undefined` for no shape, and for an inferred one, which works through other options. */
export function schemaOf(shape: AnyShape | undefined): Schema | undefined {
  if (shape?.version !== 2) return undefined;
  if (!schemas.has(shape)) schemas.set(shape, new Schema(shape as SchemaShape));
  return schemas.get(shape);
}

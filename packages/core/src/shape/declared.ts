// What an XML Schema declares, as plain JSON. Parts refer to each other by index, so a shape can be recursive.

/** What text is, as far as reading and writing care. `whole` and `real` are numbers that need not fit a JavaScript number. */
export type TextKind = "string" | "boolean" | "integer" | "whole" | "real" | "decimal" | "date" | "qname";

interface Documented {
  documentation?: string;
}

export interface DeclaredElement extends Documented {
  name: string;
  /** An index into the shape's `namespaces`, as are all below. */
  namespace: number;
  /** An index into the shape's `types`. */
  type: number;
  /** It may stand at the root, or where a wildcard allows it. */
  global?: true;
  nillable?: true;
  /** It has a default or a fixed value, so it may be empty whatever its type. */
  preset?: true;
}

export interface DeclaredAttribute extends Documented {
  /** Its key, without the attribute prefix. */
  key: string;
  name: string;
  namespace: number;
  type: number;
  required?: true;
}

export interface Wildcard {
  /** The URIs that it allows, or with `except`, all others. */
  uris: string[];
  except?: true;
  /** What it allows is not checked, even if the schema declares it. */
  skips?: true;
}

/** A child element, or without one, a wildcard. */
export interface DeclaredChild extends Documented {
  key: string;
  element?: number;
  wildcard?: Wildcard;
  repeats?: true;
  required?: true;
  /** It may come before or after the child that is listed before it. */
  floats?: true;
}

export interface DeclaredType extends Documented {
  name?: string;
  namespace?: number;
  /** The type that it derives from. */
  base?: number;
  abstract?: true;
  /** It may have attributes or children, and so is read as an object. */
  complex?: true;
  /** Set if its content is text. */
  text?: TextKind;
  /** The text's only possible values. */
  values?: string[];
  /** A facet sees the white space around the text, so that is not trimmed. */
  exact?: true;
  /** A pattern sees the text's spelling, so that is not converted. */
  spelled?: true;
  attributes?: DeclaredAttribute[];
  anyAttribute?: Wildcard;
  /** In the order in which they are written. */
  children?: DeclaredChild[];
  /** Lists of keys, of each of which at least one must be there. */
  choices?: string[][];
  mixed?: true;
  /** Grouping by name would lose something, so it is read as `#content`. */
  ordered?: true;
}

/** The shape of the documents that a schema allows. It is plain JSON, and can be stored. */
export interface SchemaShape {
  version: 2;
  /** Whether booleans and numbers are converted. */
  typed: boolean;
  /** With the prefix that the schema has for each. The first is no namespace. */
  namespaces: { uri: string; prefix: string }[];
  /** Indexes into `elements`. */
  roots: number[];
  elements: DeclaredElement[];
  /** The first is `xs:anyType`. */
  types: DeclaredType[];
}

// What a simple type means for reading and writing: https://www.w3.org/TR/xmlschema-2/#built-in-datatypes

import { quote, suggest, type TextKind, trim } from "@xmltwin/core";
import type { XsdNode } from "./document.ts";

export interface SimpleType {
  readonly text: TextKind;
  readonly values?: string[] | undefined;
  /** White space around the text is part of the value. */
  readonly keepsSpace?: boolean;
  /** A facet depends on that white space. */
  readonly isSpaceChecked?: boolean;
  readonly hasPattern?: boolean;
}

const BUILT_IN: Readonly<Record<TextKind, string>> = {
  string:
    "anySimpleType string normalizedString token language Name NCName ID IDREF IDREFS ENTITY ENTITIES NMTOKEN NMTOKENS anyURI " +
    "base64Binary hexBinary duration dateTime time gYearMonth gYear gMonthDay gDay gMonth",
  boolean: "boolean",
  integer: "int short byte unsignedInt unsignedShort unsignedByte",
  whole: "integer long unsignedLong positiveInteger negativeInteger nonPositiveInteger nonNegativeInteger",
  real: "float double",
  decimal: "decimal",
  date: "date",
  qname: "QName NOTATION",
};

const KINDS = new Map<string, TextKind>();
for (const [kind, names] of Object.entries(BUILT_IN))
  for (const name of names.split(" ")) KINDS.set(name, kind as TextKind);

export function builtInType(name: string, reference: XsdNode): SimpleType {
  if (/^(dateTimeStamp|(yearMonth|dayTime)Duration|anyAtomicType|error)$/.test(name))
    reference.fail(`${name} is a type of XSD 1.1, and only 1.0 is read`);
  const text =
    KINDS.get(name) ?? reference.fail(`XML Schema has no type ${quote(name)}${suggest(name, KINDS.keys())}`);
  return { text, keepsSpace: name === "string" || name === "normalizedString" };
}

export function applyFacets(base: SimpleType, restriction: XsdNode): SimpleType {
  const facet = (...names: string[]): string | undefined => restriction.child(...names)?.attributes.value;
  const keepsSpace = base.keepsSpace && facet("whiteSpace") !== "collapse";
  const enumeration = restriction.children
    .filter(({ name }) => name === "enumeration")
    .map(({ attributes: { value = "" } }) => (keepsSpace ? value : trim(value)));
  const isSafe = (...names: string[]): boolean => Number.isSafeInteger(Number(facet(...names)));
  const fitsNumber =
    Number(facet("totalDigits")) <= 15 ||
    (isSafe("minInclusive", "minExclusive") && isSafe("maxInclusive", "maxExclusive"));
  return {
    text: base.text === "whole" && fitsNumber ? "integer" : base.text,
    values: enumeration.length > 0 && base.text !== "qname" ? [...new Set(enumeration)] : base.values,
    keepsSpace,
    isSpaceChecked:
      keepsSpace &&
      (base.isSpaceChecked || facet("length", "minLength", "pattern", "enumeration") !== undefined),
    hasPattern: base.hasPattern || facet("pattern") !== undefined,
  };
}

export function unionOf(members: readonly SimpleType[]): SimpleType {
  const isEnumeration = members.every(({ text, values }) => values && text === "string");
  const isDecimal = members.every(({ text }) => /decimal|integer|whole/.test(text));
  return {
    text: members.some(({ text }) => text === "qname") ? "qname" : isDecimal ? "decimal" : "string",
    values: isEnumeration ? [...new Set(members.flatMap(({ values }) => values ?? []))] : undefined,
    keepsSpace: members.some(({ keepsSpace }) => keepsSpace),
    isSpaceChecked: members.some(({ isSpaceChecked }) => isSpaceChecked),
  };
}

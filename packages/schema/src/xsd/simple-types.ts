// What a simple type means for reading and writing: https://www.w3.org/TR/xmlschema-2/#built-in-datatypes

import { quote, suggest, type TextKind, trim } from "@xmltwin/core";
import type { XsdNode } from "./document.ts";

export interface TextFacts {
  readonly text: TextKind;
  readonly values?: string[] | undefined;
  /** White space around the text is part of the value. */
  readonly keepsSpace?: boolean;
  readonly exact?: boolean;
  readonly spelled?: boolean;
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

const KINDS = new Map(
  Object.entries(BUILT_IN).flatMap(([kind, names]) =>
    names.split(" ").map((name) => [name, kind as TextKind]),
  ),
);

export function builtInText(name: string, user: XsdNode): TextFacts {
  const isNewer = /^(dateTimeStamp|(yearMonth|dayTime)Duration|anyAtomicType|error)$/.test(name);
  const text =
    KINDS.get(name) ??
    user.fail(
      isNewer
        ? `${name} is a type of XSD 1.1, and only 1.0 is read`
        : `XML Schema has no type ${quote(name)}${suggest(name, KINDS.keys())}`,
    );
  return { text, keepsSpace: name === "string" || name === "normalizedString" };
}

export function restricted(base: TextFacts, restriction: XsdNode): TextFacts {
  const facet = (...names: string[]): string | undefined => restriction.child(...names)?.attributes.value;
  const keepsSpace = base.keepsSpace && facet("whiteSpace") !== "collapse";
  const listed = restriction.children
    .filter(({ name }) => name === "enumeration")
    .map(({ attributes: { value = "" } }) => (keepsSpace ? value : trim(value)));
  const isSafe = (...names: string[]): boolean => Number.isSafeInteger(Number(facet(...names)));
  const fitsNumber =
    Number(facet("totalDigits")) <= 15 ||
    (isSafe("minInclusive", "minExclusive") && isSafe("maxInclusive", "maxExclusive"));
  return {
    text: base.text === "whole" && fitsNumber ? "integer" : base.text,
    values: listed.length > 0 && base.text !== "qname" ? [...new Set(listed)] : base.values,
    keepsSpace,
    exact: keepsSpace && (base.exact || facet("length", "minLength", "pattern", "enumeration") !== undefined),
    spelled: base.spelled || facet("pattern") !== undefined,
  };
}

export function unionOf(members: readonly TextFacts[]): TextFacts {
  const isListed = members.every(({ text, values }) => values && text === "string");
  return {
    text: members.some(({ text }) => text === "qname")
      ? "qname"
      : members.every(({ text }) => /decimal|integer|whole/.test(text))
        ? "decimal"
        : "string",
    values: isListed ? [...new Set(members.flatMap(({ values }) => values ?? []))] : undefined,
    keepsSpace: members.some(({ keepsSpace }) => keepsSpace),
    exact: members.some(({ exact }) => exact),
  };
}

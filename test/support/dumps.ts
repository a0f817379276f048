// Generated lists of records, dense in what the scanners and the emitters treat specially.

import fc from "fast-check";

const name = fc.constantFrom("a", "b", "c", "p:a", "é", "item", "__proto__");
const piece = fc.constantFrom(
  ...[
    "x",
    " ",
    "\n",
    "\r\n",
    "\t",
    "é",
    "灯",
    "😀",
    "\u00a0",
    "\\",
    '"',
    ">",
    "]",
    "1",
    "true",
    "long enough for a whole vector",
  ],
  ...["&amp;", "&lt;", "&#32;", "&#10;", "&#x1F600;", "&quot;"],
);
export const text = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(""));
const KNOWN_VALUES = {
  "xml:space": ["default", "preserve"],
  "xsi:nil": ["true", "true"],
  "xmlns:p": ["urn:one", "urn:two"],
};
const attributes = fc
  .uniqueArray(fc.tuple(fc.constantFrom("a", "b", "id", "p:a", "xmlns:p", "xml:space", "xsi:nil"), text), {
    maxLength: 3,
    selector: ([key]) => key,
  })
  .map((pairs) =>
    pairs
      .map(([key, value]) => ` ${key}='${(value && KNOWN_VALUES[key]?.[value.length % 2]) || value}'`)
      .join(""),
  );
const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(name, attributes, fc.array(tie("node"), { maxLength: 5 }))
    .map(([tag, rest, nodes]) =>
      nodes.length > 0 ? `<${tag}${rest}>${nodes.join("")}</${tag}>` : `<${tag}${rest}/>`,
    ),
  node: fc.oneof(
    { maxDepth: 4 },
    text,
    { weight: 3, arbitrary: tie("element") },
    text.map((value) => `<![CDATA[${value}]]>`),
    fc.constantFrom("<!-- c -->", "\n  ", "\n  ", "<?p i?>"),
  ),
}));
export const dump = fc
  .tuple(
    fc.constantFrom(
      "",
      "",
      "\ufeff",
      "<!DOCTYPE r [<!ELEMENT a ANY>]>",
      "<!DOCTYPE r [<!ATTLIST b id CDATA 'd'>]>",
    ),
    attributes,
    fc.array(element, { maxLength: 8 }),
    fc.constantFrom("", "\n", "\r\n ", "t"),
  )
  .map(([prolog, rest, records, gap]) => `${prolog}<r${rest}>${records.join(gap)}</r>`);

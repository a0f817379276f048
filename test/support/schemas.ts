// Generated schemas, each with documents that follow it. Some are ambiguous, and libxml2 refuses those.

import fc from "fast-check";

const of = fc.constantFrom;
const occurs = of([1, 1], [1, 1], [0, 1], [0, 1], [0, Infinity], [1, Infinity], [0, 2], [2, 3]);

/** By type: its definition in an element's declaration, and some contents, as attributes and what is inside. */
const TYPES = {
  "xs:string": [["", ""], ["", " a & b "].map((text) => text.replace("&", "&amp;"))],
  "xs:int": [["", " 007 "]],
  "xs:long": [["", "9007199254740993"]],
  "xs:decimal": [["", "4.50"]],
  "xs:double": [
    ["", "1E-7"],
    ["", "INF"],
  ],
  "xs:boolean": [["", "1"]],
  "xs:QName": [[' xmlns:own="urn:own"', "own:name"]],
  "t:Padded": [["", " x "]],
  "t:Price": [
    [' unit="kg"', "1.0"],
    [' unit="g" t:unit="2"', "0"],
  ],
  "t:Base": [
    ["", "<§x>1</§x>"],
    [' i:type="t:Derived"', "<§x>1</§x><§y/><§y>2</§y>"],
  ],
  "t:Prose": [
    ["", "one <§x>2</§x> three"],
    ["", ""],
  ],
};

const DEFINITIONS = `
<xs:simpleType name="Padded"><xs:restriction base="xs:string"><xs:length value="3"/></xs:restriction></xs:simpleType>
<xs:complexType name="Price"><xs:simpleContent><xs:extension base="xs:decimal">
<xs:attribute name="unit" use="required"/><xs:attribute name="unit" form="qualified" type="xs:int"/></xs:extension></xs:simpleContent></xs:complexType>
<xs:complexType name="Base"><xs:sequence><xs:element name="x" type="xs:int"/></xs:sequence></xs:complexType>
<xs:complexType name="Derived"><xs:complexContent><xs:extension base="t:Base">
<xs:sequence><xs:element name="y" type="xs:string" maxOccurs="2"/></xs:sequence></xs:extension></xs:complexContent></xs:complexType>
<xs:complexType name="Prose" mixed="true"><xs:sequence><xs:element name="x" type="xs:int" minOccurs="0"/></xs:sequence></xs:complexType>
<xs:element name="head" type="t:Base"/><xs:element name="member" type="t:Derived" substitutionGroup="t:head"/>`;

const { group } = fc.letrec((tie) => ({
  group: fc.record({
    kind: of("sequence", "sequence", "choice"),
    occurs,
    parts: fc.array(tie("particle"), { minLength: 1, maxLength: 3 }),
  }),
  particle: fc.oneof(
    { maxDepth: 2 },
    { weight: 6, arbitrary: fc.record({ kind: fc.constant("element"), name: of(..."abcdef"), occurs }) },
    fc.record({ kind: of("head", "##other", "##any"), occurs }),
    { weight: 3, arbitrary: tie("group") },
  ),
}));

const all = fc.uniqueArray(of(..."abcd"), { minLength: 1 }).map((names) => ({
  kind: "all",
  occurs: [1, 1],
  parts: names.map((name, index) => ({ kind: "element", name, occurs: [index % 2, 1] })),
}));

function declare({ kind, name, parts, occurs: [min, max] }, types) {
  const counts = `minOccurs="${min}" maxOccurs="${max === Infinity ? "unbounded" : max}"`;
  if (kind === "element")
    return `<xs:element name="${name}" type="${types[name]}" nillable="${name < "c"}" ${counts}/>`;
  if (kind === "head") return `<xs:element ref="t:head" ${counts}/>`;
  if (!parts) return `<xs:any namespace="${kind}" processContents="lax" ${counts}/>`;
  return `<xs:${kind} ${counts}>${parts.map((part) => declare(part, types)).join("")}</xs:${kind}>`;
}

function instantiate(particle, types, pick) {
  const {
    kind,
    name,
    parts,
    occurs: [min, max],
  } = particle;
  const once = () => {
    if (kind === "choice") return instantiate(pick(parts), types, pick);
    if (parts)
      return (kind === "all" && pick([true, false]) ? parts.toReversed() : parts)
        .map((part) => instantiate(part, types, pick))
        .join("\n");
    if (kind === "head") return pick(["<t:head><§x>1</§x></t:head>", "<t:member><§x>1</§x><§y/></t:member>"]);
    if (kind === "##other")
      return pick([
        '<o:a xmlns:o="urn:o" k="1"><o:b/></o:a>',
        '<a xmlns="urn:o">1</a>',
        '<head xmlns="urn:o"/>',
      ]);
    if (kind === "##any") return pick(["<t:member><§x>1</§x><§y/></t:member>", "<§a>text</§a>", "<§z/>"]);
    const [attributes, content] =
      name < "c" && types[name] !== "t:Price" && pick([true, false, false])
        ? [' i:nil="true"', ""]
        : pick(TYPES[types[name]]);
    return `<§${name}${attributes}>${content}</§${name}>`;
  };
  return Array.from({ length: Math.min(min + pick([0, 1, 2]), max) }, once).join("");
}

const typesByName = fc.record(
  Object.fromEntries([..."abcdef"].map((name) => [name, of(...Object.keys(TYPES))])),
);

export const schemaWithDocuments = fc
  .tuple(
    fc.oneof({ weight: 8, arbitrary: group }, all),
    typesByName,
    of("t:", "", "default"),
    fc.array(fc.nat(), { minLength: 40, maxLength: 40 }),
  )
  .map(([model, types, form, picks]) => {
    let turn = 0;
    const pick = (choices) => choices[(picks[turn % 40] + Math.floor(turn++ / 40)) % choices.length];
    const xsd = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t" elementFormDefault="${form ? "qualified" : "unqualified"}">
<xs:element name="r"><xs:complexType>${declare(model, types)}</xs:complexType></xs:element>${DEFINITIONS}</xs:schema>`;
    const start = `<t:r xmlns:t="urn:t" xmlns:i="http://www.w3.org/2001/XMLSchema-instance"${form === "default" ? ' xmlns="urn:t"' : ""}>`;
    const documents = [1, 2, 3].map(
      () => `${start}${instantiate(model, types, pick).replaceAll("§", form === "t:" ? form : "")}</t:r>`,
    );
    return { xsd, documents };
  });

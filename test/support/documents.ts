// Generated documents. The markup is written here, not by the library, with random formatting.

import fc from "fast-check";

const legalCharacter = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(..."ab1 \n") },
  { weight: 3, arbitrary: fc.constantFrom(..."<>&\"'\t\r]-?é森🌲\u00a0\u0085\u2028\u3000\ufffd") },
  fc
    .oneof(fc.integer({ min: 0x20, max: 0xd7ff }), fc.integer({ min: 0x10000, max: 0x10ffff }))
    .map((code) => String.fromCodePoint(code)),
);

export const legalText = fc.oneof(
  { weight: 4, arbitrary: fc.string({ unit: legalCharacter, maxLength: 8 }) },
  fc.constantFrom("1", "007", "4.50", "-2.5", "true", "]]>", "a text of more than thirteen characters"),
);

export const localName = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom("a", "b", "c") },
  fc.constantFrom("__proto__", "constructor", "toString", "toJSON", "größe", "森", "x-y.z", "𐐀"),
);
const name = fc
  .tuple(fc.constantFrom("", "", "", "", "", "p:", "q:", "twin:"), localName)
  .map((parts) => parts.join(""));
const NAMED = { "<": "&lt;", ">": "&gt;", "&": "&amp;", '"': "&quot;", "'": "&apos;" };

function escaped(mustEscape) {
  return fc.tuple(legalText, fc.nat(), fc.boolean()).map(([text, style, usesCrlf]) =>
    [...text]
      .map((character, index) => {
        const pick = (style >> index) % 7;
        const code = character.codePointAt(0);
        if (pick > 0 && !mustEscape.includes(character))
          return character === "\n" && usesCrlf ? "\r\n" : character;
        return pick > 2 && NAMED[character]
          ? NAMED[character]
          : pick % 2
            ? `&#${code};`
            : `&#x${code.toString(16)};`;
      })
      .join(""),
  );
}

const comment = legalText.map((text) => `<!--${text.replaceAll("-", "_")}-->`);
const instruction = legalText.map((text) => `<?pi ${text.replaceAll("?", "!")}?>`);
const cdata = legalText.map((text) => `<![CDATA[${text.replaceAll("]]>", "]] >")}]]>`);
const gap = fc.constantFrom(" ", " ", "  ", "\n  ", "\t");
const optionalGap = fc.constantFrom("", "", "", " ", "\r\n");

function attributes(usesEntities) {
  const value = fc.oneof(
    { weight: 8, arbitrary: escaped("<&\"'\r") },
    fc.constant(usesEntities ? "&word;!" : ""),
  );
  const pair = fc.oneof(
    { weight: 12, arbitrary: fc.tuple(name, value) },

    fc.tuple(fc.constant("xml:space"), fc.constantFrom("preserve", "default")),
    fc.tuple(fc.constant("xmlns"), fc.constantFrom("", "urn:one", "http://example.org/d/")),
    fc.tuple(fc.constant("xmlns:r"), fc.constantFrom("urn:one", "urn:three")),
  );
  return fc
    .uniqueArray(fc.tuple(pair, gap, optionalGap, fc.constantFrom('"', "'")), {
      maxLength: 3,
      selector: ([[key]]) => key.replace("twin:", "p:"),
    })
    .map((list) =>
      list.map(([[key, text], before, around, q]) => `${before}${key}${around}=${q}${text}${q}`).join(""),
    );
}

function element(depth, usesEntities, declarations = "") {
  const text = escaped("<>&\r");
  const leaves = [text, text, text, cdata, comment, instruction];
  if (usesEntities) leaves.push(fc.constantFrom("&word;", "&markup;", "&nothing;", "&remark;"));
  const leaf = fc.oneof(...leaves);
  let content = fc.array(leaf, { maxLength: 2 }).map((parts) => parts.join(""));
  if (depth > 0) {
    const nil = fc.constantFrom('<n xsi:nil="true"/>', '<n xsi:nil="1" k="v"><!--c--></n>');
    const child = fc.oneof({ weight: 12, arbitrary: element(depth - 1, usesEntities) }, nil);
    const mixed = fc.array(fc.oneof(child, leaf), { maxLength: 4 }).map((parts) => parts.join(""));
    const indented = fc
      .tuple(
        fc.array(fc.oneof({ weight: 6, arbitrary: child }, comment), { maxLength: 5 }),
        fc.constantFrom("\n  ", "\r\n\t", ""),
      )
      .map(([parts, margin]) => parts.map((part) => margin + part).join("") + margin.replace(/[ \t]/g, ""));
    content = fc.oneof(content, mixed, { weight: 3, arbitrary: indented });
  }
  return fc
    .tuple(name, attributes(usesEntities), optionalGap, content, fc.boolean())
    .map(([tag, list, space, inner, isShort]) => {
      const start = `<${tag}${declarations}${list}${space}`;
      return inner === "" && isShort ? `${start}/>` : `${start}>${inner}</${tag}${space}>`;
    });
}

const ENTITIES = `<!ENTITY word "wo&#x72;d"><!-- ] > --><!ENTITY nothing ""><!ENTITY remark "<!--x-->"><!ENTITY markup "<b k='1'>&word;</b>t<c/>">`;
const misc = fc.array(fc.oneof(comment, instruction, fc.constantFrom("\n", " ", "\r\n")), { maxLength: 2 });

function documentWith(doctype) {
  const declaration = fc.constantFrom(
    "",
    '<?xml version="1.0"?>\n',
    "<?xml version='1.0' encoding='UTF-8' standalone='yes' ?>",
  );
  const root = element(
    2,
    doctype !== "",
    ' xmlns:p="urn:one" xmlns:twin="urn:one" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:q="http://example.org/two/"',
  );
  return fc.tuple(declaration, misc, fc.constant(doctype), root, misc).map((parts) => parts.flat().join(""));
}

export const plainDocument = documentWith("");
export const entityDocument = documentWith(`<!DOCTYPE a [${ENTITIES}]>\n`);
const defaultingDocument = documentWith(
  `<!DOCTYPE a [${ENTITIES}<!ENTITY % rules "<!ATTLIST b unit CDATA 'g' a NMTOKENS #IMPLIED>">%rules;<!ELEMENT a (b|(c,a)+)*>]>`,
);
export const anyDocument = fc.oneof(
  { weight: 3, arbitrary: plainDocument },
  entityDocument,
  defaultingDocument,
);

const selector = fc.constantFrom(true, ["a"], ["a/b", "/*/c"], (path) => path.length === 1);

/** Options that neither drop nor merge anything, so that the laws apply. */
export const lawfulOptions = fc
  .record(
    {
      attrPrefix: fc.constantFrom("$", "@_"),
      cdataKey: fc.constantFrom("$$", ""),
      commentKey: fc.constant("!"),
      contentKey: fc.constant("*"),
      forceList: selector,
      forceCdata: selector,
      forceObject: selector,
      emptyLists: fc.boolean(),
      keepSpaces: selector,
      ordered: selector,
      lossless: fc.boolean(),
      cdataSeparator: fc.constantFrom("|", " "),
      stripWhitespace: fc.boolean(),
      processComments: fc.boolean(),
      processNamespaces: fc.boolean(),
      namespaces: fc.constantFrom({ "urn:one": "one" }, { "http://example.org/two/": "q" }),
      namespaceSeparator: fc.constant("|"),
      types: fc.constant("auto"),
      shortEmptyElements: fc.boolean(),
      pretty: fc.boolean(),
      cdata: selector,
      nil: fc.boolean(),
    },
    { requiredKeys: [], noNullPrototype: true },
  )
  .chain((all) =>
    fc.subarray(Object.keys(all)).map((names) => Object.fromEntries(names.map((key) => [key, all[key]]))),
  )
  .map((options) => {
    const keepsSpace = options.lossless || options.keepSpaces || options.stripWhitespace === false;
    return { ...options, pretty: options.pretty && !keepsSpace };
  });

/** The bytes in pieces, cut at the given fractions of their length. */
export function cut(bytes, fractions) {
  const points = [
    0,
    ...fractions.map((fraction) => Math.floor(fraction * bytes.length)).sort((a, b) => a - b),
    bytes.length,
  ];
  return points.slice(1).map((end, index) => bytes.slice(points[index], end));
}

export const cuts = fc.array(
  fc.nat(1000).map((n) => n / 1000),
  { maxLength: 60, size: "max" },
);

export async function collect(iterable) {
  const all = [];
  for await (const one of iterable) all.push(one);
  return all;
}

/** The error that a call throws. */
export function thrownBy(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

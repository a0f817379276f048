import { expect, test } from "vitest";
import { diff, edit, format, parse, patch, query } from "xmltwin";
import { thrownBy } from "../../../test/support/documents.ts";

const FLEET = `<fleet xmlns="urn:f">
  <!-- the first -->
  <boat id='1'
        rig='sloop' /> <!-- wet -->
  <boat id='2'
        rig='yawl' />
  <port>Cork</port>
</fleet>
`;

test.each([
  [
    { add: "/fleet", xml: '<boat id="3" rig="&quot;cat\'s&quot;"></boat>' },
    "'yawl' />\n",
    "'yawl' />\n  <boat id='3'\n        rig='\"cat&apos;s\"' />\n",
  ],
  [
    { before: "//boat[1]", xml: "<flag><top>red</top></flag>" },
    "  <!-- the",
    "  <flag>\n    <top>red</top>\n  </flag>\n  <!-- the",
  ],
  [{ after: "//boat[1]", xml: "<flag/>" }, "wet -->\n", "wet -->\n  <flag />\n"],
  [{ delete: "//boat[1]" }, "  <boat id='1'\n        rig='sloop' /> <!-- wet -->\n", ""],
  [{ set: "//boat[2]/@crew", value: 2, create: true }, "'yawl'", "'yawl'\n        crew='2'"],
  [
    { set: "//boat[2]/name", value: "A & B", create: true },
    "'yawl' />",
    "'yawl'>\n    <name>A &amp; B</name>\n  </boat>",
  ],
  [{ set: "//comment()[2]", value: " dry " }, "wet", "dry"],
  [{ rename: "//port", name: "home" }, "<port>Cork</port>", "<home>Cork</home>"],
])("%j looks typed by the author", (change, old, now) => {
  expect(edit(FLEET, [change])).toBe(FLEET.replace(old, now));
});

test("an explicit option wins over the author's habits", () => {
  const result = edit(FLEET, [{ add: "/fleet", xml: "<a><b/></a>" }], {
    shortEmptyElements: false,
    indent: 1,
  });
  expect(result).toContain("  <a>\n   <b></b>\n  </a>\n</fleet>");
});

test("with all, create fills in each one that lacks it", () => {
  expect(edit('<r><a k="0"/><a/></r>', [{ set: "//a/@k", value: "1", create: true, all: true }])).toBe(
    '<r><a k="1"/><a k="1"/></r>',
  );
});

test.each([
  [{ delete: "/fleet/prot" }, "bad-path", 'did you mean "port"'],
  [{ delete: "port" }, "bad-path", "begin it with //"],
  [{ delete: "//boat" }, "bad-path", "/fleet/boat[2] (line 5)"],
  [{ delete: "//boat[" }, "bad-path", "character 8"],
  [{ delete: "count(//boat)" }, "bad-path", "gives a number"],
  [{ set: "/fleet", value: "x" }, "bad-path", "child elements"],
  [{ add: "/fleet", xml: "</fleet><fleet>" }, "bad-value", "matches no open element"],
  [{ after: "/fleet", xml: "<a/>" }, "cannot-patch", "second root"],
  [{ rename: "//boat[1]/@id", name: "rig" }, "cannot-patch", "twice"],
  [{ rename: "//port", name: "a b" }, "bad-name", "a b"],
  [{ add: "/fleet", xml: "<p:a/>" }, "cannot-patch", "xmlns:p"],
  [{ remove: "/fleet" }, "bad-option", "one of set"],
])("%j is refused", (change, code, words) => {
  expect(thrownBy(() => edit(FLEET, [change]))).toMatchObject({
    code,
    message: expect.stringContaining(words),
  });
});

test("edits keep the encoding, CDATA and entities that they do not touch", () => {
  const xml =
    '<?xml version="1.0" encoding="ISO-8859-1"?><!DOCTYPE r [<!ENTITY m "<i>1</i>">]><r><a><![CDATA[\xe9]]></a><b>&m;</b><c>&m;</c></r>';
  const changes = [
    { set: "//a", value: "<" },
    { set: "//b/i", value: "€" },
    { add: "//c", xml: "<d k='€'/>" },
  ];
  expect(edit(Buffer.from(xml, "latin1"), changes).toString("latin1")).toContain(
    "<a><![CDATA[<]]></a><b><i>&#8364;</i></b><c>&m;<d k='&#8364;'/></c>",
  );
});

test("names match as written, without prefixes, or by URI", () => {
  const xml = '<e:a xmlns:e="urn:e" e:k="1"><e:b xml:id="x"/></e:a>';
  expect(query(xml, "count(/e:a/e:*) + count(/*/@*) + count(/*/@xmlns:e) + count(id('x'))")).toBe(4);
  expect(query(xml, "string(/a/@k)", { stripPrefixes: true })).toBe("1");
  const [node] = query(xml, "//s:b", { processNamespaces: true, namespaces: { "urn:e": "s" } });
  expect(node).toEqual({
    kind: "element",
    path: "/e:a/e:b",
    line: 1,
    column: 30,
    text: "",
    xml: '<e:b xmlns:e="urn:e" xml:id="x"/>',
  });
});

test("format keeps blank lines, line ends and a comment's place", () => {
  expect(format("<a>\r\n\t<b/> <!-- c -->\r\n\r\n<c><d/></c></a>")).toBe(
    "<a>\r\n\t<b/> <!-- c -->\r\n\r\n\t<c>\r\n\t\t<d/>\r\n\t</c>\r\n</a>",
  );
});

test("diff gives each change its lines in both documents", () => {
  const { changes } = diff('<r k="1">\n<a>1</a>\n<b/>\n<c/><d/></r>', "<r>\n\n<a>2</a><d/><b/><c/><e/></r>");
  expect(
    changes.map(({ kind, path, before, after }) => [
      kind,
      path,
      before.line,
      before.value,
      after.line,
      after.value,
    ]),
  ).toEqual([
    ["removed", "/r/@k", 1, "1", 1, null],
    ["changed", "/r/a", 2, "1", 3, "2"],
    ["moved", "/r/d", 4, "<d/>", 3, "<d/>"],
    ["added", "/r/e", 1, null, 3, "<e/>"],
  ]);
});

function patched(xml, change, options = {}) {
  const value = parse(xml, options);
  const warnings = [];
  change(value.r ?? value);
  return [patch(xml, value, { ...options, onWarning: ({ message }) => warnings.push(message) }), ...warnings];
}

const AIR = "<p  id='1'>O<sub>2</sub>!<!--x--></p>";

test("what is moved, copied or renamed keeps its bytes", () => {
  const xml = `<r>\n  <a>\n    <!-- on air -->\n    ${AIR}\n    <q/>\n  </a>\n  <b/>\n</r>`;
  const move = (r) => {
    r.b = { deep: { p: r.a.p } };
    delete r.a.p;
  };
  expect(patched(xml, move)).toEqual([
    `<r>\n  <a>\n    <q/>\n  </a>\n  <b>\n    <deep>\n      <!-- on air -->\n      ${AIR}\n    </deep>\n  </b>\n</r>`,
  ]);
  const copy = (r) => Object.assign(r, { b: { p: { ...r.a.p, "@id": 2 } } });
  expect(patched(xml, copy)).toEqual([xml.replace("<b/>", `<b>\n    ${AIR.replace("1", "2")}\n  </b>`)]);
  const rename = (r) => {
    r.z = r.a;
    delete r.a;
  };
  expect(patched(xml, rename)).toEqual([xml.replaceAll("a>", "z>")]);
});

test("patch warns where the value leaves a place open", () => {
  const plist = "<r><k>a</k><s>1</s><k>c</k><s>3</s></r>";
  expect(patched(plist, (r) => r.k.splice(1, 0, "b"))[1]).toContain("`ordered`");
  expect(patched(plist, (r) => [r.s.push("4"), r.k.push("d")])).toEqual([
    plist.replace("</r>", "<k>d</k><s>4</s></r>"),
  ]);
  expect(patched("<r>one <b/>two</r>", (r) => Object.assign(r, { "#text": "three" }))[1]).toContain(
    "`ordered`",
  );
  expect(patched("<r>one <b/>two</r>", (r) => Object.assign(r, { "#text": "one too" }))).toEqual([
    "<r>one <b/>too</r>",
  ]);
});

test.each([
  [{ stripPrefixes: true }, "`stripPrefixes`"],
  [{ processNamespaces: true }, "`processNamespaces`"],
])("a value parsed with %j gets a warning", (options, name) => {
  const xml = '<p:r xmlns:p="urn:p"><p:a>1</p:a></p:r>';
  const warnings = [];
  patch(xml, parse(xml, options), { onWarning: ({ message }) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringContaining(name)]);
});

test("a lossless patch works at depth 990", () => {
  const nest = (inner) => `${"<a>\n".repeat(990)}${inner}${"\n<b/></a>".repeat(990)}`;
  const [before, after] = [`<r><c/>${nest("1")}<d/></r>`, `<r><e/>${nest("2")}<f/></r>`];
  expect(patch(before, parse(after, { lossless: true }), { lossless: true })).toBe(after);
});

test("only XML's white space is trimmed from xsi:nil, as in parse", () => {
  const set = (nil) => edit(`<a xsi:nil="${nil}"/>`, [{ set: "/a", value: "x" }]);
  expect(set(" true ")).toBe("<a>x</a>");
  expect(set("\u00a0true")).toBe('<a xsi:nil="\u00a0true">x</a>');
});

test("an unclosed section in a broken tag does not take the element's end tag with it", () => {
  const xml = '<r><a><c k="<![CDATA["</a><b/></r>';
  expect(edit(xml, [{ set: "/r/a", value: "q" }], { recover: true })).toBe("<r><a><![CDATA[q]]></a><b/></r>");
});

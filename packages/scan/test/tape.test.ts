import { expect, test } from "vitest";
import * as Scan from "../src/index.ts";

const constants = { ...Scan };
const KINDS = ["OPEN", "ATTRIBUTE", "CLOSE", "TEXT", "CDATA", "COMMENT", "CLOSE_OUTER"];
const FLAGS = ["ENCODED", "UNSAFE", "HIDES_SPACE"];
/** Puts the input's end so far away that a fault cannot be taken for a cut. */
const PADDING = " ".repeat(2 * Scan.LOOKAHEAD);

function scan(text, { maxDepth = Infinity, maxAttributes = Infinity } = {}) {
  const scanner = new Scan.TextScanner();
  const status = scanner.scan(text, 0, maxDepth, maxAttributes);
  scanner.release();
  const entries = [];
  for (let entry = Scan.TAPE; entry < Scan.words[Scan.TOP]; entry += Scan.ENTRY)
    entries.push({
      kind: KINDS.find((kind) => constants[kind] === Scan.kindAt(entry)),
      flags: FLAGS.filter((flag) => Scan.hasFlag(entry, constants[flag])),
      name: Scan.names[Scan.nameAt(entry)],
      source: text.slice(Scan.startAt(entry), Scan.endAt(entry)),
      link: Scan.linkAt(entry) && (Scan.linkAt(entry) - Scan.TAPE) / Scan.ENTRY,
      value: scanner.valueAt(entry),
    });
  return { status, entries, taken: text.slice(0, Scan.words[Scan.STOP]) };
}

test("each token has an entry, and a start tag links to its end tag", () => {
  const { entries } = scan('<a k="1">x<b/> <!--c--><![CDATA[d]]></a></outer>');
  expect(entries.map(({ kind, name, source, link }) => [kind, name, source, link])).toEqual([
    ["OPEN", "a", '<a k="1">', 7],
    ["ATTRIBUTE", "k", "1", 0],
    ["TEXT", "", "x", 0],
    ["OPEN", "b", "<b/>", 4],
    ["CLOSE", "b", "", 0],
    ["COMMENT", "", "<!--c-->", 0],
    ["CDATA", "", "<![CDATA[d]]>", 0],
    ["CLOSE", "a", "</a>", 0],
    ["CLOSE_OUTER", "outer", "</outer>", 0],
  ]);
});

test.each([
  ["<a>é😀</a>", [], "é😀"],
  ['<a>"x"\n</a>', ["UNSAFE"], '"x"\n'],
  ["<a>&lt;&#x1F600;</a>", ["ENCODED"], "<😀"],
  ["<a>x\ry</a>", ["ENCODED"], "x\ny"],
  ["<a>&#32;x</a>", ["ENCODED", "HIDES_SPACE"], " x"],
  ["<a k='x\ty\r\nz'/>", ["ENCODED"], "x y z"],
  ["<a><![CDATA[&lt;]]]></a>", ["UNSAFE"], "&lt;]"],
  ["<a><!--x\r\n--></a>", ["ENCODED", "UNSAFE"], "x\n"],
])("%j has the flags %j and the value %j", (text, flags, value) => {
  expect(scan(text).entries[1]).toMatchObject({ flags, value });
});

test("a name that begins like the one before it is not taken for that one", () => {
  const { entries } = scan("<a/><a/><ab/><a/><a:b/>");
  const names = entries.filter(({ kind }) => kind === "OPEN").map(({ name }) => name);
  expect(names).toEqual(["a", "a", "ab", "a", "a:b"]);
});

test.each([
  "<?target data?>",
  "<!DOCTYPE a>",
  "x &entity;",
  "x & y",
  "&#0;",
  "x\u0001",
  "x\uffff",
  "x\ud800",
  "x ]]>",
  "<!-- a -- b -->",
  "</other>",
  "</ab>",
  "<1/>",
  "<b k/>",
  "<b k=1/>",
  '<b k="<"/>',
  '<b k="1"l="2"/>',
  '<b k="1" k="2"/>',
  `<${"n".repeat(Scan.MAX_NAME_LENGTH + 1)}/>`,
])("%j is declined, and nothing of it is on the tape", (token) => {
  const { status, taken, entries } = scan(`<a>${token}</a>${PADDING}`);
  expect([status, taken, entries.length]).toEqual([Scan.DECLINED, "<a>", 1]);
});

test("a limit is reached, and what passes it is declined", () => {
  expect(scan(`<a><b><c>${PADDING}`, { maxDepth: 2 })).toMatchObject({
    status: Scan.DECLINED,
    taken: "<a><b>",
  });
  expect(scan(`<a k=""/><a k="" l=""/>${PADDING}`, { maxAttributes: 1 })).toMatchObject({
    status: Scan.DECLINED,
    taken: '<a k=""/>',
  });
  expect(scan("<a>".repeat(1000)).entries).toHaveLength(Scan.MAX_DEPTH);
});

test.each(['<name key="value"/>', "text &amp; more", "<![CDATA[x]]>", "<!--x-->", "</a>"])(
  "%j is cut off wherever the input ends in it",
  (token) => {
    for (let length = 0; length < token.length; length++)
      expect(scan(`<a>${token.slice(0, length)}`)).toMatchObject({ status: Scan.CUT_OFF, taken: "<a>" });
  },
);

test("a second scanner waits until the first has released the tape", () => {
  const [first, second] = [new Scan.TextScanner(), new Scan.TextScanner()];
  first.scan("<a/>", 0, 1, 1);
  expect(second.scan("<b/>", 0, 1, 1)).toBeUndefined();
  first.release();
  second.scan("<b/>", 0, 1, 1);
  second.release();
  expect(Scan.names[Scan.nameAt(Scan.TAPE)]).toBe("b");
});

test("when the table of names is full, the next scan starts with an empty one", () => {
  for (let batch = 0; batch < 3; batch++) {
    const names = Array.from({ length: Scan.MAX_NAMES / 2 }, (_, n) => `n${batch}_${n}`);
    const text = names.map((name) => `<${name}/>`).join("");
    const first = scan(text);
    const entries = [...first.entries, ...scan(text.slice(first.taken.length)).entries];
    expect(entries.filter(({ kind }) => kind === "OPEN").map(({ name }) => name)).toEqual(names);
  }
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { diff, edit, format, parse, query } from "xmltwin";
import { anyDocument, legalText, plainDocument } from "../support/documents.ts";

/** A document, and one of the nodes that a path matches in it. */
const withNode = (path) =>
  fc
    .tuple(plainDocument, fc.nat())
    .map(([xml, pick]) => {
      const nodes = query(xml, path);
      return { xml, node: nodes[pick % nodes.length] };
    })
    .filter(({ node }) => node !== undefined);

/** The offset of a line and a column. */
function offsetOf(xml, { line, column }) {
  const lines = xml.split(/(?<=\n|\r(?!\n))/);
  return lines.slice(0, line - 1).join("").length + [...lines[line - 1]].slice(0, column - 1).join("").length;
}

test("Edit law: setting changes no byte outside what it names", () => {
  fc.assert(
    fc.property(withNode("//*[not(*)] | //@*"), legalText, ({ xml, node }, value) => {
      const result = edit(xml, [{ set: node.path, value }]);
      const [now] = query(result, node.path);
      const ownLength = ({ xml: source }, text) => {
        const start = offsetOf(text, node);
        // The source of an element has the declarations that it borrows.
        const borrowed = /^<[^\s/>]+((?: xmlns[:\w]*="[^"]*")*)/.exec(source)?.[1] ?? "";
        const cuts = [0, ...[...borrowed.matchAll(/"(?= |$)/g)].map(({ index }) => index + 1)];
        return cuts
          .map((cut) => source.replace(borrowed, borrowed.slice(cut)))
          .find((own) => text.startsWith(own, start)).length;
      };
      const start = offsetOf(xml, node);
      expect(now.text).toBe(value);
      expect(result.slice(0, start)).toBe(xml.slice(0, start));
      expect(result.slice(start + ownLength(now, result))).toBe(xml.slice(start + ownLength(node, xml)));
    }),
  );
});

test("Edit law: renaming and renaming back gives the same bytes", () => {
  fc.assert(
    fc.property(withNode("//* | //@*"), ({ xml, node }) => {
      const renamed = edit(xml, [{ rename: node.path, name: "fresh" }]);
      const name = query(xml, `name(${node.path})`);
      expect(renamed).not.toBe(xml);
      expect(edit(renamed, [{ rename: "//fresh | //@fresh", name }])).toBe(xml);
    }),
  );
});

test("Edit law: adding beside a sibling and then deleting gives the same bytes", () => {
  const markup = fc.constantFrom("<fresh/>", '<fresh k="1" l="2"><b>t</b><c/></fresh>');
  fc.assert(
    fc.property(
      withNode("/*//node()"),
      fc.constantFrom("before", "after"),
      markup,
      ({ xml, node }, side, added) => {
        const result = edit(xml, [{ [side]: node.path, xml: added }]);
        expect(edit(result, [{ delete: "//fresh" }])).toBe(xml);
      },
    ),
    { numRuns: 2 * fc.readConfigureGlobal().numRuns },
  );
});

test("format changes only indentation, and is idempotent", () => {
  fc.assert(
    fc.property(anyDocument, fc.constantFrom({}, { indent: 3 }, { minify: true }), (xml, options) => {
      const formatted = format(xml, options);
      expect(format(formatted, options)).toBe(formatted);
      expect(formatted.replace(/[ \t\r\n]/g, "")).toBe(xml.replace(/[ \t\r\n]/g, ""));
      expect(parse(formatted, { ordered: true })).toEqual(parse(xml, { ordered: true }));
      expect(diff(xml, formatted).changes).toEqual([]);
    }),
  );
});

test("diff finds each edit, at a path that can be pasted in", () => {
  fc.assert(
    fc.property(withNode("//*[not(node())] | //@*[not(starts-with(name(), 'xml'))]"), ({ xml, node }) => {
      const result = edit(xml, [{ set: node.path, value: "changed!" }]);
      const { same, changes } = diff(xml, result);
      expect(same).toBe(false);
      for (const { kind, path } of changes)
        expect(query(kind === "removed" ? xml : result, path)).toHaveLength(1);
      expect(changes.some(({ after }) => after.value?.includes("changed!"))).toBe(true);
    }),
  );
});

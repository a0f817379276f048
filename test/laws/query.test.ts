// libxml2 is the judge. It is the engine behind `xmllint --xpath`, against which test/real-files.ts checks real files.

import fc from "fast-check";
import { XmlDocument } from "libxml2-wasm";
import { expect, test } from "vitest";
import { query } from "xmltwin";
import { anyDocument } from "../support/documents.ts";
import { anyPath, smallDocument } from "../support/xpath.ts";

/** Says exactly which node is the n-th of a set: its place in the document, its name and its text. */
const describe = (set, n) => {
  const node = `(${set})[${n}]`;
  return `concat(count(${node}/ancestor::node()), ' ', count(${node}/preceding-sibling::node()), ' ', name(${node}), ' ', ${node})`;
};

test("XPath gives what libxml2 does", () => {
  let nodes = 0;
  fc.assert(
    fc.property(smallDocument, anyPath, (xml, relative) => {
      const document = XmlDocument.fromString(xml);
      try {
        const theirs = (expression) => document.get("/").eval(expression);
        const ours = query(xml, relative);
        if (!Array.isArray(ours))
          return void expect(ours === 0 ? 0 : ours).toEqual(theirs(relative) === 0 ? 0 : theirs(relative));
        expect(ours.length).toBe(theirs(`count(${relative})`));
        for (const [index, node] of ours.slice(0, 6).entries()) {
          expect(query(xml, describe(node.path, 1))).toBe(theirs(describe(relative, index + 1)));
          nodes++;
        }
      } finally {
        document.dispose();
      }
    }),
    { numRuns: 5 * fc.readConfigureGlobal().numRuns },
  );
  expect(nodes).toBeGreaterThan(500);
});

test("a node's path matches just that node, and an element's source stands alone", () => {
  fc.assert(
    fc.property(anyDocument, (xml) => {
      for (const node of query(xml, "//node() | //@*").slice(0, 12)) {
        expect(query(xml, node.path)).toEqual([node]);
        if (node.kind !== "element") continue;
        const alone = (path) => query(node.xml, path, { processNamespaces: true });
        expect([alone("string(/*)"), alone("namespace-uri(/*)")]).toEqual([
          node.text,
          query(xml, `namespace-uri(${node.path})`),
        ]);
      }
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 3) },
  );
});

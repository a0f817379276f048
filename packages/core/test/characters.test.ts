import { expect, test } from "vitest";
import { referenceFor } from "../src/index.ts";

const referencesIn = (quote) =>
  Array.from({ length: 0x80 }, (_, code) => referenceFor(code, quote) ?? "").join("");

test("text and each kind of quote have their own references", () => {
  expect(referencesIn(undefined)).toBe("&#13;&amp;&lt;&gt;");
  expect(referencesIn('"')).toBe("&#9;&#10;&#13;&quot;&amp;&lt;&gt;");
  expect(referencesIn("'")).toBe("&#9;&#10;&#13;&amp;&apos;&lt;&gt;");
});

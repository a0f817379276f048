import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, parseAsync, unparse, XmlError } from "xmltwin";
import { damaged, XML_SPLINTERS } from "../support/damage.ts";
import { anyDocument, cut, cuts } from "../support/documents.ts";

const mutated = damaged(anyDocument, XML_SPLINTERS);

async function outcomeOf(read) {
  try {
    return { value: await read() };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    expect(error.excerpt).not.toMatch(/\p{Cc}/u);
    expect(error.line).toBeGreaterThan(0);
    return { code: error.code, line: error.line, column: error.column };
  }
}

test("a damaged document gives a value or an XmlError, and the same one however it is cut", async () => {
  await fc.assert(
    fc.asyncProperty(mutated, cuts, fc.boolean(), async (bytes, points, processNamespaces) => {
      const outcomes = [];
      for (const recover of [false, true]) {
        const options = { recover, processNamespaces, ordered: true, processComments: !recover };
        const whole = await outcomeOf(() => parse(bytes, options));
        deepStrictEqual(await outcomeOf(() => parseAsync(cut(bytes, points), options)), whole);
        if (whole.value && !processNamespaces) parse(unparse(whole.value));
        outcomes.push(whole);
      }
      const warnings = [];
      const mended = await outcomeOf(() =>
        parse(bytes, { recover: true, processNamespaces, onWarning: (one) => warnings.push(one) }),
      );
      if (outcomes[0].value) deepStrictEqual(mended.value, parse(bytes, { processNamespaces }));
      else if (mended.value) expect(warnings).not.toEqual([]);
    }),
    { numRuns: 5 * fc.readConfigureGlobal().numRuns },
  );
});

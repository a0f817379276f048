// Comments, instructions and the prolog. Nothing in them can be escaped, so a value that would
// break out of one is refused.

import {
  type Declaration,
  Entities,
  type Fail,
  isName,
  type Limits,
  quote,
  readDoctype,
  skipSpace,
} from "@xmltwin/core";
import { isEncodingName } from "./charset.ts";

export function commentMarkup(text: string, fail: Fail): string {
  if (text.includes("--")) fail("bad-value", 'a comment cannot hold "--"');
  return `<!--${text}${text.endsWith("-") ? " " : ""}-->`;
}

/** https://www.w3.org/TR/xml/#NT-PITarget */
export function isTarget(name: string): boolean {
  return isName(name) && name.toLowerCase() !== "xml";
}

export function instructionMarkup(target: string, data: string, fail: Fail): string {
  if (!isTarget(target))
    fail("bad-name", `${quote(target)} cannot be the target of a processing instruction`);
  if (data.includes("?>")) fail("bad-value", 'a processing instruction cannot hold "?>"');
  return data === "" ? `<?${target}?>` : `<?${target} ${data}?>`;
}

export function declarationMarkup({ version, encoding, standalone }: Declaration, fail: Fail): string {
  if (!/^1\.[0-9]+$/.test(version)) fail("bad-value", `${quote(version)} is not a version of XML`);
  let markup = `<?xml version="${version}"`;
  if (encoding !== undefined) {
    if (!isEncodingName(encoding)) fail("bad-value", `${quote(encoding)} is not the name of an encoding`);
    markup += ` encoding="${encoding}"`;
  }
  if (standalone !== undefined) {
    if (standalone !== "yes" && standalone !== "no") fail("bad-value", 'standalone must be "yes" or "no"');
    markup += ` standalone="${standalone}"`;
  }
  return `${markup}?>`;
}

export function doctypeMarkup(text: string, standalone: boolean, fail: Fail, limits?: Limits): string {
  const body = ` ${text.slice(skipSpace(text))}`;
  const supply = (name: string): string =>
    fail(
      "bad-doctype",
      `an attribute default uses the entity ${quote(name)}, which the DOCTYPE does not define`,
    );
  const entities = new Entities({ fail, mend: fail, supply, inputLength: () => body.length }, limits);
  readDoctype(body, { entities, standalone, disableEntities: false, at: () => {}, fail });
  return `<!DOCTYPE${body}>`;
}

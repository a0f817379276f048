// Our words for the faults of syntax that saxes finds.

import type { ErrorCode } from "@xmltwin/core";
import { State } from "./saxes.ts";

export interface Fault {
  readonly code: ErrorCode;
  readonly reason: string;
  /** What `recover` does if the markup can still be read. Without one, the markup becomes text. */
  readonly repair?: string;
}

export const MISSING_VALUE: Fault = {
  code: "bad-attribute",
  reason: 'an attribute needs a value, as in name="value"',
  repair: "read as empty",
};

export const LESS_THAN_IN_VALUE: Fault = {
  code: "bare-less-than",
  reason: 'an attribute value cannot hold "<"; write &lt;, or add the missing closing quote',
  repair: "kept as text",
};

export const BARE_LESS_THAN: Fault = {
  code: "bare-less-than",
  reason: 'this "<" begins no tag; in text, write it as &lt;',
};

const FAULTS: Readonly<Record<string, Fault>> = {
  "attribute without value.": MISSING_VALUE,
  "disallowed character.": LESS_THAN_IN_VALUE,
  "disallowed character in tag name": BARE_LESS_THAN,
  "unquoted attribute value.": {
    code: "bad-attribute",
    reason: "an attribute value must be in quotes",
    repair: "read up to the next space",
  },
  "no whitespace between attributes.": {
    code: "bad-attribute",
    reason: "attributes must have a space between them",
    repair: "read as if they had",
  },
};

/** What the state is in the middle of. */
export function constructOf(state: number): string {
  if (state >= State.endTag) return "an end tag";
  if (state >= State.startTag) return "a start tag";
  if (state >= State.declaration) return "the XML declaration";
  if (state >= State.instruction) return "a processing instruction";
  if (state >= State.cdata) return "a CDATA section";
  if (state >= State.comment) return "a comment";
  if (state >= State.afterLessThan) return "a tag";
  return state === State.entity ? "a reference" : "the DOCTYPE";
}

export function faultOf(message: string, state: number): Fault {
  const known = FAULTS[message];
  if (known) return known;
  if (state === State.afterBang) {
    return { code: "syntax", reason: '"<!" must begin <!--, <![CDATA[ or <!DOCTYPE' };
  }
  if (state >= State.declaration && state < State.startTag) {
    const reason = 'the XML declaration is malformed; its form is <?xml version="1.0" encoding="UTF-8"?>';
    return { code: "syntax", reason };
  }
  const detail = message.replace(/\.$/, "").replace("disallowed", "unexpected");
  return { code: "syntax", reason: `${constructOf(state)} is malformed: ${detail}` };
}

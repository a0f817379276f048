import fc from "fast-check";

export const XML_SPLINTERS = [
  ..."<>&;\"'=/[]%!?-# \0\x1b\r\xff",
  "</a>",
  "<a>",
  "<!--",
  "]]>",
  "&x;",
  "&#0;",
  "%rules;",
  "<?xml ",
  "<!DOCTYPE a>",
];

/** The bytes of a text with a few spans cut out, and splinters put in. */
export const damaged = (texts, splinters, least = 1) =>
  fc
    .tuple(
      texts,
      fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 1, 5, 9999), fc.constantFrom("", ...splinters)), {
        minLength: least,
        maxLength: 3,
      }),
    )
    .map(([text, mutations]) => {
      let bytes = Buffer.from(text);
      for (const [position, removed, inserted] of mutations) {
        const at = position % (bytes.length + 1);
        bytes = Buffer.concat([
          bytes.subarray(0, at),
          Buffer.from(inserted, "latin1"),
          bytes.subarray(at + removed),
        ]);
      }
      return bytes;
    });

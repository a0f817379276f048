// Generated XPath, over the names a, b and c.

import fc from "fast-check";

const AXES =
  "ancestor ancestor-or-self child child child descendant descendant-or-self following-sibling parent preceding-sibling self following preceding".split(
    " ",
  );
const format = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((all) => all.join(""));
const of = fc.constantFrom;

const grammar = fc.letrec((tie) => {
  const deep = (...choices) =>
    fc.oneof({ depthSize: "small", maxDepth: 3, depthIdentifier: "xpath" }, ...choices);
  const [path, string, number, truth] = ["path", "string", "number", "truth"].map(tie);
  const any = fc.oneof(path, string, number, truth);
  const step = deep(
    of("a", "b", "*", "node()", "text()", "..", "."),
    format(
      of(...AXES),
      "::",
      of("a", "b", "c", "*", "node()", "text()", "comment()"),
      of("", "", "[1]", "[2]", "[last()]"),
    ),
    format(of(...AXES), "::*[", fc.oneof(truth, path, number), "]", of("", "[1]")),
  );
  const steps = fc
    .array(fc.tuple(of("/", "/", "//"), step), { minLength: 1, maxLength: 2 })
    .map((all) => all.flat().join(""));
  return {
    path: deep(
      of("//a", "//*", ".", "b", "@a", "//@*"),
      format(of("", "", "."), steps, of("", "", "/@*", "/@a")),
      format("(", path, " | ", path, ")", of("", "[2]", "/..")),
    ),
    string: deep(
      of("'1'", "''", "'a'", "' 2.5 '", "name()"),
      format(of("string", "name", "local-name", "normalize-space"), "(", path, ")"),
      format(of("concat", "substring-before", "substring-after"), "(", string, ", ", string, ")"),
      format("substring(", string, ", ", number, of("", ", 1.5"), ")"),
      format("translate(", string, ", 'ab1', 'X')"),
    ),
    number: deep(
      of("0", "1", "2", "1.5"),
      format(of("count", "sum", "number", "string-length"), "(", path, ")"),
      format(of("floor", "ceiling", "round", "-"), "(", number, ")"),
      format("(", number, of(" + ", " - ", " * ", " div ", " mod "), number, ")"),
    ),
    truth: deep(
      of("true()", "@a", "b"),
      format("(", any, of(" = ", " != ", " < ", " >= ", " and ", " or "), any, ")"),
      format(of("not", "boolean"), "(", any, ")"),
      format(of("contains", "starts-with"), "(", string, ", ", string, ")"),
    ),
  };
});

export const anyPath = fc.oneof(
  { weight: 3, arbitrary: grammar.path },
  grammar.string,
  grammar.number,
  grammar.truth,
);

const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(
      of("a", "b", "c"),
      of("", ' a="1"', ' a="b" c="2.5"'),
      fc.array(
        fc.oneof({ maxDepth: 3 }, of("1", "a b", " 2 ", "<!--c-->", "<?p d?>", "<b/>", "🌲"), tie("element")),
        { maxLength: 4 },
      ),
    )
    .map(([name, attributes, content]) => `<${name}${attributes}>${content.join("")}</${name}>`),
}));

export const smallDocument = element;

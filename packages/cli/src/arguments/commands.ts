// What each command takes. A command's code, and its options, are loaded only when it is run.

import { type OptionSpecs, parseOptions, type Settings, sharedOptions, unparseOptions } from "@xmltwin/core";
import { Option } from "commander";
import { loadConversion } from "../commands/conversions.ts";
import { collect, indentOf, type Request, wholeNumber, withEscapes } from "./flags.ts";

export interface CommandSpec {
  readonly summary: string;
  readonly operands: string[];
  readonly examples: string[];
  /** The command's own flags. */
  flags(): Option[];
  /** Flags that set an option of the library under another spelling than the table's. */
  optionFlags?(): Option[];
  /** The library's options: those that the help shows, and those that are only accepted. */
  rules(): Promise<[shown: OptionSpecs[], accepted: OptionSpecs[]]>;
  /** Returns the exit code. */
  run(request: Request): Promise<number>;
}

const output = (): Option =>
  new Option("-o, --output <file>", "write here, whole or not at all; .gz is compressed");
const xsd = (): Option =>
  new Option("--xsd <file>", "write nothing unless the result is valid by this XML Schema");
const schema = (): Option => new Option("--schema <file>", "follow this XML Schema, WSDL or stored shape");
const delimiter = (help: string): Option =>
  new Option("--delimiter <text>", help).argParser((text) => (text === "tab" ? "\t" : withEscapes(text)));
const inputEncoding = (): Option => new Option("--input-encoding <label>", "the encoding of the input");
const many = (): Option[] => [
  new Option("--out-dir <dir>", "write one result for each file here").conflicts("output"),
  new Option("--jobs <n>", "convert this many files at once, with --out-dir").argParser(wholeNumber(1)),
];
/** A switch with its `--no-` form. */
const both = (short: string, flag: string, help: string): Option[] => [
  new Option(`${short}, --${flag}`, `${help} (default: on)`),
  new Option(`--no-${flag}`),
];
const reading = async (): ReturnType<CommandSpec["rules"]> => [
  [parseOptions, sharedOptions],
  [unparseOptions],
];
/** The rules of these options of `parse` and `unparse`. */
const only = (...names: (keyof Settings)[]): OptionSpecs => {
  const all = { ...sharedOptions, ...parseOptions, ...unparseOptions };
  return Object.fromEntries(names.map((name) => [name, all[name]]));
};
const ofDocuments = (): OptionSpecs =>
  only("encoding", "limits", "entities", "disableEntities", "strict", "recover");
const ofNewMarkup = (): OptionSpecs => only("shortEmptyElements", "indent", "newl");
const inPlace = (): Option[] => [
  new Option("-i, --in-place", "replace the files, all or none").conflicts(["output", "outDir"]),
  new Option("--out-dir <dir>", "write each changed file here").conflicts("output"),
];

/** All of them add to one list, since edits apply in the order in which they are typed. */
function editFlags(): Option[] {
  const flags = {
    "--set <path=text>": "set the text of an element or an attribute",
    "--delete <path>": "delete a node, with its line",
    "--rename <path=name>": "rename an element or an attribute",
    "--add <path=xml>": "add to an element, after the last child of that name",
    "--before <path=xml>": "put XML before a node",
    "--after <path=xml>": "put XML after a node",
  };
  return Object.entries(flags).map(([spelling, help]) => {
    const option = new Option(spelling, help);
    option.attributeName = () => "edits";
    return option.argParser((text, earlier: string[][] = []) => [...earlier, [option.name(), text]]);
  });
}

const runJobs = async (command: "parse" | "unparse" | "convert", request: Request): Promise<number> =>
  (await import("../jobs/batch.ts")).runBatch(await loadConversion(command), request);

export const COMMANDS: Readonly<Record<string, CommandSpec>> = {
  parse: {
    summary: "XML to JSON; with --select or --item-depth, to JSON Lines or CSV",
    operands: ["[files...]"],
    examples: [
      "parse feed.xml --force-list item",
      "parse dump.xml.gz --select page -o pages.jsonl",
      "parse map.osm --select node --column id=@id -o nodes.csv",
      "parse *.xml --out-dir json --jobs 4",
    ],
    flags: () => [
      output(),
      ...many(),
      schema(),
      new Option("--with-path", "write each item as [path, item]").conflicts("withName"),
      new Option("--with-name", "write each item as {name: item}"),
      new Option("--standalone-items", "give each item the namespace declarations that it needs"),
      new Option("--to <form>", "write the items as a table; -o x.csv implies it").choices([
        "json",
        "csv",
        "tsv",
      ]),
      new Option("--column <name=xpath>", "a column of the table; may be repeated (default: all)").argParser(
        collect,
      ),
      delimiter("what divides the table's cells"),
      new Option("--bom", "begin the table with a byte-order mark, for Excel"),
      new Option("--no-escape-formulas", "put no ' before a cell that a spreadsheet would run"),
      new Option("--style <style>", "read XML of this style back to its data").choices(["json2xml", "xpath"]),
    ],
    optionFlags: () => [
      new Option("--pretty", "indent the JSON; the default on a terminal"),
      new Option("--no-pretty", "write compact JSON; the default in a pipe"),
      new Option("--indent <n>", "indent the JSON by this many spaces, or by tab").argParser(indentOf),
    ],
    rules: reading,
    run: (request) => runJobs("parse", request),
  },
  unparse: {
    summary: "JSON, or JSON Lines with --wrap, to XML",
    operands: ["[files...]"],
    examples: [
      "unparse feed.json --pretty --indent 2",
      "unparse pages.jsonl --wrap dump/page -o dump.xml.gz",
    ],
    flags: () => [
      output(),
      ...many(),
      new Option("--wrap <root/item>", "read JSON Lines; with a root alone, each line is {name: item}"),
      new Option(
        "--root-attribute <name=value>",
        "with --wrap, an attribute of the root; may be repeated",
      ).argParser(collect),
      schema(),
      xsd(),
      inputEncoding(),
    ],
    rules: async () => [[unparseOptions, sharedOptions], [parseOptions]],
    run: (request) => runJobs("unparse", request),
  },
  query: {
    summary: "print what an XPath 1.0 expression finds",
    operands: ["<xpath>", "[files...]"],
    examples: [
      "query /project/version pom.xml",
      `query "//dependency[scope='test']" pom.xml --xml`,
      "query 'count(//item)' feed.xml",
    ],
    flags: () => [
      output(),
      new Option("--xml", "print each node's source, with the declarations that it needs").conflicts([
        "inner",
        "json",
      ]),
      new Option("--inner", "print each node's content, as it is written").conflicts("json"),
      new Option("--json", "print each node's value, as JSON Lines"),
      schema(),
    ],
    rules: reading,
    run: async (request) => (await import("../commands/query.ts")).runQuery(request),
  },
  edit: {
    summary: "set, add, delete or rename by XPath, and keep every other byte",
    operands: ["[files...]"],
    examples: [
      "edit pom.xml --set /project/version=2.0 -i",
      `edit pom.xml --delete "//dependency[artifactId='junit']"`,
      "edit *.csproj --create --set '/Project/PropertyGroup[1]/Nullable=enable' -i",
    ],
    flags: () => [
      ...editFlags(),
      new Option("--create", "let --set make a missing attribute, or the missing elements at its path's end"),
      new Option("--all", "let a path match several nodes, and edit each"),
      schema(),
      ...inPlace(),
      output(),
    ],
    rules: async () => [
      [only("stripPrefixes", "processNamespaces", "namespaces"), ofNewMarkup(), ofDocuments()],
      [parseOptions, sharedOptions, unparseOptions],
    ],
    run: async (request) => (await import("../commands/edit.ts")).runEdit(request),
  },
  format: {
    summary: "change the indentation, and nothing else",
    operands: ["[files...]"],
    examples: ["format page.xml --indent 2", "format *.xml --check"],
    flags: () => [
      new Option("--check", "write nothing; list the files that would change, and exit with 1").conflicts([
        "inPlace",
        "outDir",
      ]),
      ...inPlace(),
      output(),
    ],
    optionFlags: () => [
      new Option("--indent <n>", "a number of spaces, or tab (default: the file's own)").argParser(indentOf),
    ],
    rules: async () => [[(await import("@xmltwin/document")).formatOptions], []],
    run: async (request) => (await import("../commands/format.ts")).runFormat(request),
  },
  diff: {
    summary: "compare two documents as XML",
    operands: ["<a>", "<b>"],
    examples: ["diff old.xml new.xml"],
    flags: () => [output(), new Option("--json", "write every change in full, as JSON")],
    rules: async () => [[ofDocuments()], []],
    run: async (request) => (await import("../commands/diff.ts")).runDiff(request),
  },
  verify: {
    summary: "say what a round trip with these options would lose",
    operands: ["[files...]"],
    examples: ["verify page.xml", "verify page.xml --ordered p --json"],
    flags: () => [
      output(),
      schema(),
      new Option("--json", "write every loss, as one line of JSON for each file"),
    ],
    rules: async () => [[parseOptions, sharedOptions, unparseOptions], []],
    run: async (request) => (await import("../commands/verify.ts")).runVerify(request),
  },
  patch: {
    summary: "apply edited JSON to a document, and keep every other byte",
    operands: ["[file]", "[edited.json]"],
    examples: [
      "patch pom.xml --set /project/version=2.0 --in-place",
      "patch config.xml edited.json -o new.xml",
    ],
    flags: () => [
      output(),
      new Option(
        "--set <path=text>",
        "set one element or attribute, as /a/b[2]/@c=1; may be repeated",
      ).argParser(collect),
      schema(),
      new Option("-i, --in-place", "replace the file").conflicts("output"),
    ],
    rules: async () => [
      [parseOptions, sharedOptions, ofNewMarkup(), only("cdata", "expandIter")],
      [unparseOptions],
    ],
    run: async (request) => (await import("../commands/patch.ts")).runPatch(request),
  },
  convert: {
    summary: "JSON, JSON Lines, CSV, TSV, xlsx, YAML or log lines to XML",
    operands: ["[files...]"],
    examples: [
      "convert people.csv --root people --item-name person --pretty",
      "convert data.json --style xpath",
      "convert app.log --pattern '(?<time>\\S+) (?<level>\\w+) (?<message>.*)'",
    ],
    flags: () => [
      output(),
      ...many(),
      new Option("--from <format>", "json, jsonl, csv, tsv, xlsx, yaml or log (default: by the file's name)"),
      delimiter("what divides CSV cells (default: detected)"),
      new Option("--nest", "read column names such as maker/town and tag[2] as paths"),
      new Option("--header-row <n>", "the row with the column names; 0 for none").argParser(wholeNumber(0)),
      new Option("--sheet <name>", "the sheet of a workbook, by name or number"),
      new Option("--pattern <regex>", "a log line's fields, as named groups"),
      inputEncoding(),
      new Option("--output-encoding <label>", "the encoding of the XML"),
      schema(),
      xsd(),
    ],
    optionFlags: () => [
      new Option(
        "--encoding <label>",
        "the encoding of CSV, TSV or log input; for other formats, of the XML",
      ),
      new Option("--root <name>", 'plain: the name of the root (default: "root")'),
      new Option("--no-root", "json2xml: write no root and no declaration"),
    ],
    rules: async () => [Object.values((await import("@xmltwin/styles")).styleOptions), []],
    run: (request) => runJobs("convert", request),
  },
  json2xml: {
    summary: "JSON to XML, with the flags and defaults of the Python tool json2xml",
    operands: ["[file]"],
    examples: ["json2xml data.json --no-type", `json2xml -s '{"name": "Ada"}' -w person`],
    flags: () => [
      output(),
      new Option("-u, --url <url>", "read the JSON from this http or https address"),
      new Option("-s, --string <json>", "read the JSON from this string"),
      inputEncoding(),
      new Option("--timeout <seconds>", "how long a URL may take (default: 30)").argParser(wholeNumber(1)),
      new Option("--max-bytes <n>", "how much a URL may send (default: 50000000)").argParser(wholeNumber(1)),
    ],
    optionFlags: () => [
      new Option("-w, --wrapper <name>", 'the name of the root (default: "all")'),
      ...both("-r", "root", "write the root"),
      ...both("-p", "pretty", "indent the output"),
      ...both("-t", "type", "add type attributes"),
      ...both("-i", "item-wrap", "put a list's entries in <item>"),
      new Option("-x, --xpath", "write the format of XPath 3.1's json-to-xml"),
      new Option("-c, --cdata", "write strings and numbers as CDATA"),
      new Option("-l, --list-headers", "repeat a list's key for each object in it"),
    ],
    rules: async () => {
      const { indent, limits, invalidCharacters } = (await import("@xmltwin/styles")).styleOptions.json2xml;
      return [[{ indent, limits, invalidCharacters }], []];
    },
    run: async (request) => (await import("../commands/json2xml.ts")).runJson2xml(request),
  },
  infer: {
    summary: "turn sample files or a schema into options, TypeScript or an XML Schema",
    operands: ["[files...]"],
    examples: [
      "infer *.xml --as options > feed.json",
      "infer *.xml --as typescript --types -o feed.ts",
      "infer --schema order.xsd --as typescript --with-options -o order.ts",
    ],
    flags: () => [
      output(),
      new Option("--as <form>", "what to write; options is the default").choices([
        "options",
        "typescript",
        "xsd",
        "shape",
      ]),
      schema(),
      new Option("--with-options", "in TypeScript, also export the options that the types assume"),
    ],
    optionFlags: () => [
      new Option("--types", "convert numbers and booleans in the options and the TypeScript"),
    ],
    rules: async () => [[(await import("@xmltwin/schema")).inferOptions], []],
    run: async (request) => (await import("../commands/infer.ts")).runInfer(request),
  },
  validate: {
    summary: "check files against an XML Schema or a RELAX NG schema",
    operands: ["[files...]"],
    examples: ["validate *.xml --xsd feed.xsd"],
    flags: () => [
      output(),
      new Option("--xsd <file>", "an XML Schema").conflicts("relaxNg"),
      new Option("--relax-ng <file>", "a RELAX NG schema, in its XML syntax"),
    ],
    rules: async () => [[{ encoding: sharedOptions.encoding, limits: sharedOptions.limits }], []],
    run: async (request) => (await import("../commands/validate.ts")).runValidate(request),
  },
};

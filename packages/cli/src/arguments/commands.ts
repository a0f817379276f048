// What each command takes. A command's code, and its options, are loaded only when it is run.

import { type OptionSpecs, parseOptions, sharedOptions, unparseOptions } from "@xmltwin/core";
import { InvalidArgumentError, Option } from "commander";
import { loadConversion } from "../commands/conversions.ts";
import { indentOf, type Request, withEscapes } from "./flags.ts";
import { INPUT_OPTIONS, MARKUP_OPTIONS, NAME_OPTIONS } from "./unused-flags.ts";

export interface CommandSpec {
  readonly summary: string;
  /** The placeholder of an argument that comes before the files. */
  readonly leadingOperand?: string;
  /** "list" for any number of files, with wildcards expanded; otherwise a placeholder for each file. */
  readonly files: "list" | readonly string[];
  readonly examples: string[];
  /** The command's own flags. */
  flags(): Option[];
  /** Flags that set an option of the library under another spelling than the table's. */
  optionFlags?(): Option[];
  /** The library's options that the command uses. Each gets a flag. */
  options(): OptionSpecs[] | Promise<OptionSpecs[]>;
  /** Options that are accepted with a warning, so that one set of flags or one config serves several commands. */
  readonly ignoredOptions?: OptionSpecs[];
  /** Returns the exit code. */
  run(request: Request): Promise<number>;
}

const flag = (spelling: string, help: string, ...conflicts: string[]): Option =>
  new Option(spelling, help).conflicts(conflicts);
const repeatable = (spelling: string, help: string): Option =>
  new Option(spelling, help).argParser((text, earlier: string[] = []) => [...earlier, text]);
const choice = (spelling: string, help: string, ...values: string[]): Option =>
  new Option(spelling, help).choices(values);
const integer = (spelling: string, help: string, min: number): Option =>
  new Option(spelling, help).argParser((text) => {
    if (/^\d+$/.test(text) && Number(text) >= min) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} on.`);
  });

const output = (): Option =>
  flag("-o, --output <file>", "write here, whole or not at all; .gz is compressed");
const xsd = (): Option => flag("--xsd <file>", "write nothing unless the result is valid by this XML Schema");
const schema = (): Option => flag("--schema <file>", "follow this XML Schema, WSDL or stored shape");
const delimiter = (help: string): Option =>
  flag("--delimiter <text>", help).argParser((text) => (text === "tab" ? "\t" : withEscapes(text)));
const inputEncoding = (): Option => flag("--input-encoding <label>", "the encoding of the input");
const batchFlags = (): Option[] => [
  flag("--out-dir <dir>", "write one result for each file here", "output"),
  integer("--jobs <n>", "convert this many files at once, with --out-dir", 1),
];
/** A switch with its `--no-` form. */
const negatable = (short: string, name: string, help: string): Option[] => [
  flag(`${short}, --${name}`, `${help} (default: on)`),
  new Option(`--no-${name}`),
];

function pickSpecs(...names: string[]): OptionSpecs {
  const all: OptionSpecs = { ...sharedOptions, ...parseOptions, ...unparseOptions };
  return Object.fromEntries(names.map((name) => [name, all[name]])) as OptionSpecs;
}

const rewriteFlags = (): Option[] => [
  flag("-i, --in-place", "replace the files, all or none", "output", "outDir"),
  flag("--out-dir <dir>", "write each changed file here", "output"),
];

/** The flags of `edit` all add to one list, since edits apply in the order in which they are typed. */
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
    files: "list",
    examples: [
      "parse feed.xml --force-list item",
      "parse dump.xml.gz --select page -o pages.jsonl",
      "parse map.osm --select node --column id=@id -o nodes.csv",
      "parse *.xml --out-dir json --jobs 4",
    ],
    flags: () => [
      output(),
      ...batchFlags(),
      schema(),
      flag("--with-path", "write each item as [path, item]", "withName"),
      flag("--with-name", "write each item as {name: item}"),
      flag("--standalone-items", "give each item the namespace declarations that it needs"),
      choice("--to <form>", "write the items as a table; -o x.csv implies it", "json", "csv", "tsv"),
      repeatable("--column <name=xpath>", "a column of the table; may be repeated (default: all)"),
      delimiter("what divides the table's cells"),
      flag("--bom", "begin the table with a byte-order mark, for Excel"),
      flag("--no-escape-formulas", "put no ' before a cell that a spreadsheet would run"),
      choice("--style <style>", "read XML of this style back to its data", "json2xml", "xpath"),
    ],
    optionFlags: () => [
      flag("--pretty", "indent the JSON; the default on a terminal"),
      flag("--no-pretty", "write compact JSON; the default in a pipe"),
      flag("--indent <n>", "indent the JSON by this many spaces, or by tab").argParser(indentOf),
    ],
    options: () => [parseOptions, sharedOptions],
    ignoredOptions: [unparseOptions],
    run: (request) => runJobs("parse", request),
  },
  unparse: {
    summary: "JSON, or JSON Lines with --wrap, to XML",
    files: "list",
    examples: [
      "unparse feed.json --pretty --indent 2",
      "unparse pages.jsonl --wrap dump/page -o dump.xml.gz",
    ],
    flags: () => [
      output(),
      ...batchFlags(),
      flag("--wrap <root/item>", "read JSON Lines; with a root alone, each line is {name: item}"),
      repeatable("--root-attribute <name=value>", "with --wrap, an attribute of the root; may be repeated"),
      schema(),
      xsd(),
      inputEncoding(),
    ],
    options: () => [unparseOptions, sharedOptions],
    ignoredOptions: [parseOptions],
    run: (request) => runJobs("unparse", request),
  },
  query: {
    summary: "print what an XPath 1.0 expression finds",
    leadingOperand: "<xpath>",
    files: "list",
    examples: [
      "query /project/version pom.xml",
      `query "//dependency[scope='test']" pom.xml --xml`,
      "query 'count(//item)' feed.xml",
    ],
    flags: () => [
      output(),
      flag("--xml", "print each node's source, with the declarations that it needs", "inner", "json"),
      flag("--inner", "print each node's content, as it is written", "json"),
      flag("--json", "print each node's value, as JSON Lines"),
      schema(),
    ],
    options: () => [parseOptions, sharedOptions],
    ignoredOptions: [unparseOptions],
    run: async (request) => (await import("../commands/query.ts")).runQuery(request),
  },
  edit: {
    summary: "set, add, delete or rename by XPath, and keep every other byte",
    files: "list",
    examples: [
      "edit pom.xml --set /project/version=2.0 -i",
      `edit pom.xml --delete "//dependency[artifactId='junit']"`,
      "edit *.csproj --create --set '/Project/PropertyGroup[1]/Nullable=enable' -i",
    ],
    flags: () => [
      ...editFlags(),
      flag("--create", "let --set make a missing attribute, or the missing elements at its path's end"),
      flag("--all", "let a path match several nodes, and edit each"),
      schema(),
      ...rewriteFlags(),
      output(),
    ],
    options: () => [pickSpecs(...NAME_OPTIONS, ...MARKUP_OPTIONS, ...INPUT_OPTIONS)],
    ignoredOptions: [parseOptions, sharedOptions, unparseOptions],
    run: async (request) => (await import("../commands/edit.ts")).runEdit(request),
  },
  format: {
    summary: "change the indentation, and nothing else",
    files: "list",
    examples: ["format page.xml --indent 2", "format *.xml --check"],
    flags: () => [
      flag(
        "--check",
        "write nothing; list the files that would change, and exit with 1",
        "inPlace",
        "outDir",
      ),
      ...rewriteFlags(),
      output(),
    ],
    optionFlags: () => [
      flag("--indent <n>", "a number of spaces, or tab (default: the file's own)").argParser(indentOf),
    ],
    options: async () => [(await import("@xmltwin/document")).formatOptions],
    run: async (request) => (await import("../commands/format.ts")).runFormat(request),
  },
  diff: {
    summary: "compare two documents as XML",
    files: ["<a>", "<b>"],
    examples: ["diff old.xml new.xml"],
    flags: () => [output(), flag("--json", "write every change in full, as JSON")],
    options: () => [pickSpecs(...INPUT_OPTIONS)],
    run: async (request) => (await import("../commands/diff.ts")).runDiff(request),
  },
  verify: {
    summary: "say what a round trip with these options would lose",
    files: "list",
    examples: ["verify page.xml", "verify page.xml --ordered p --json"],
    flags: () => [output(), schema(), flag("--json", "write every loss, as one line of JSON for each file")],
    options: () => [parseOptions, sharedOptions, unparseOptions],
    run: async (request) => (await import("../commands/verify.ts")).runVerify(request),
  },
  patch: {
    summary: "apply edited JSON to a document, and keep every other byte",
    files: ["[file]", "[edited.json]"],
    examples: [
      "patch pom.xml --set /project/version=2.0 --in-place",
      "patch config.xml edited.json -o new.xml",
    ],
    flags: () => [
      output(),
      repeatable("--set <path=text>", "set one element or attribute, as /a/b[2]/@c=1; may be repeated"),
      schema(),
      flag("-i, --in-place", "replace the file", "output"),
    ],
    options: () => [parseOptions, sharedOptions, pickSpecs(...MARKUP_OPTIONS, "cdata", "expandIter")],
    ignoredOptions: [unparseOptions],
    run: async (request) => (await import("../commands/patch.ts")).runPatch(request),
  },
  convert: {
    summary: "JSON, JSON Lines, CSV, TSV, xlsx, YAML or log lines to XML",
    files: "list",
    examples: [
      "convert people.csv --root people --item-name person --pretty",
      "convert data.json --style xpath",
      "convert app.log --pattern '(?<time>\\S+) (?<level>\\w+) (?<message>.*)'",
    ],
    flags: () => [
      output(),
      ...batchFlags(),
      flag("--from <format>", "json, jsonl, csv, tsv, xlsx, yaml or log (default: by the file's name)"),
      delimiter("what divides CSV cells (default: detected)"),
      flag("--nest", "read column names such as maker/town and tag[2] as paths"),
      integer("--header-row <n>", "the row with the column names; 0 for none", 0),
      flag("--sheet <name>", "the sheet of a workbook, by name or number"),
      flag("--pattern <regex>", "a log line's fields, as named groups"),
      inputEncoding(),
      flag("--output-encoding <label>", "the encoding of the XML"),
      schema(),
      xsd(),
    ],
    optionFlags: () => [
      flag("--encoding <label>", "the encoding of CSV, TSV or log input; for other formats, of the XML"),
      flag("--root <name>", 'plain: the name of the root (default: "root")'),
      flag("--no-root", "json2xml: write no root and no declaration"),
    ],
    options: async () => Object.values((await import("@xmltwin/styles")).styleOptions),
    run: (request) => runJobs("convert", request),
  },
  json2xml: {
    summary: "JSON to XML, with the flags and defaults of the Python tool json2xml",
    files: ["[file]"],
    examples: ["json2xml data.json --no-type", `json2xml -s '{"name": "Ada"}' -w person`],
    flags: () => [
      output(),
      flag("-u, --url <url>", "read the JSON from this http or https address"),
      flag("-s, --string <json>", "read the JSON from this string"),
      inputEncoding(),
      integer("--timeout <seconds>", "how long a URL may take (default: 30)", 1),
      integer("--max-bytes <n>", "how much a URL may send (default: 50000000)", 1),
    ],
    optionFlags: () => [
      flag("-w, --wrapper <name>", 'the name of the root (default: "all")'),
      ...negatable("-r", "root", "write the root"),
      ...negatable("-p", "pretty", "indent the output"),
      ...negatable("-t", "type", "add type attributes"),
      ...negatable("-i", "item-wrap", "put a list's entries in <item>"),
      flag("-x, --xpath", "write the format of XPath 3.1's json-to-xml"),
      flag("-c, --cdata", "write strings and numbers as CDATA"),
      flag("-l, --list-headers", "repeat a list's key for each object in it"),
    ],
    options: async () => {
      const { indent, limits, invalidCharacters } = (await import("@xmltwin/styles")).styleOptions.json2xml;
      return [{ indent, limits, invalidCharacters }];
    },
    run: async (request) => (await import("../commands/json2xml.ts")).runJson2xml(request),
  },
  infer: {
    summary: "turn sample files or a schema into options, TypeScript or an XML Schema",
    files: "list",
    examples: [
      "infer *.xml --as options > feed.json",
      "infer *.xml --as typescript --types -o feed.ts",
      "infer --schema order.xsd --as typescript --with-options -o order.ts",
    ],
    flags: () => [
      output(),
      choice("--as <form>", "what to write; options is the default", "options", "typescript", "xsd", "shape"),
      schema(),
      flag("--with-options", "in TypeScript, also export the options that the types assume"),
    ],
    optionFlags: () => [flag("--types", "convert numbers and booleans in the options and the TypeScript")],
    options: async () => [(await import("@xmltwin/schema")).inferOptions],
    run: async (request) => (await import("../commands/infer.ts")).runInfer(request),
  },
  validate: {
    summary: "check files against an XML Schema or a RELAX NG schema",
    files: "list",
    examples: ["validate *.xml --xsd feed.xsd"],
    flags: () => [
      output(),
      flag("--xsd <file>", "an XML Schema", "relaxNg"),
      flag("--relax-ng <file>", "a RELAX NG schema, in its XML syntax"),
    ],
    options: () => [pickSpecs("encoding", "limits")],
    run: async (request) => (await import("../commands/validate.ts")).runValidate(request),
  },
};

import {
  type Input,
  isBytes,
  isString,
  type OptionsOf,
  OptionTable,
  optionSpec,
  resolveOptions,
  type Settings,
  type SettingsOf,
  sharedOptions,
  toUint8Array,
  verbatim,
  XmlError,
} from "@xmltwin/core";
import { Cursor, decodeWhole, type Handler, Reader } from "@xmltwin/parse";
import type { RelaxNGValidator, XmlDocument, XsdValidator } from "libxml2-wasm";
import {
  asSchemaError,
  badSchema,
  escapeLocation,
  includeOptions,
  plainLocation,
  readInclude,
} from "../includes.ts";
import { type Diagnostic, type Libxml2, loadLibxml2 } from "./libxml2.ts";

const isInput = (value: unknown): boolean => isString(value) || isBytes(toUint8Array(value));

const validateOptions = {
  /** The text or bytes of an XML Schema. */
  xsd: optionSpec<Input | ArrayBuffer>("code", "the schema's text or bytes", isInput),
  /** The text or bytes of a RELAX NG schema, in its XML syntax. */
  relaxNg: optionSpec<Input | ArrayBuffer>("code", "the schema's text or bytes", isInput),
  ...includeOptions,
  encoding: sharedOptions.encoding,
  limits: sharedOptions.limits,
};

/** Exactly one of `xsd` and `relaxNg` must be given. */
export type ValidateOptions = OptionsOf<typeof validateOptions> &
  ({ xsd: Input | ArrayBuffer } | { relaxNg: Input | ArrayBuffer });

export interface Validation {
  valid: boolean;
  /** At most 100. If there are more, one further entry says how many. */
  errors: { line: number; message: string }[];
}

/** A `Validation` in which each error also has the index of its element, in document order. */
interface ElementValidation {
  valid: boolean;
  errors: { line: number; message: string; element: number | undefined }[];
}

type Validator = XsdValidator | RelaxNGValidator;

/** Registers an object in libxml2's memory, to be disposed of when the validation ends. */
type Track = <T extends { dispose(): void }>(resource: T) => T;

const MAX_ERRORS = 100;
const IGNORE_EVENTS: Handler = { open() {}, close() {}, text() {}, cdata() {}, wantsBlank: () => false };
const INCLUDE_LOCATION =
  /(<(?:[\w.-]+:)?(?:include|import|redefine|externalRef)\s[^>]*?\b(?:schemaLocation|href)\s*=\s*)(["'])(.*?)\2/gs;
/** The spec collapses white space around dates and durations before it checks them, and libxml2 does not. */
const PADDED_DATE_ERROR =
  /^Element '.*?'(?:, attribute '(?:\{.*?\})?(.*?)')?: '(?=\s|[^']*\s')\s*[-\dP][-+:.\dA-Z]*\s*' is not a valid value of/s;

/** The text of a document that our own reader accepts. */
function wellFormedText(input: Input | ArrayBuffer, settings: Settings): string {
  const { text } = decodeWhole(input, settings);
  new Reader(settings, new Cursor(settings), IGNORE_EVENTS).read(text);
  // libxml2 refuses blank space before the declaration. Moving the space behind it keeps the line numbers.
  const [, space = "", declaration = ""] = /^\ufeff?(\s*)(<\?xml\s[^>]*>)?/.exec(text) ?? [];
  const start = declaration.replace(/\sencoding\s*=\s*(["']).*?\1/s, "") + space;
  return start + text.slice(Number(text.startsWith("\ufeff")) + space.length + declaration.length);
}

function compile(libxml2: Libxml2, options: SettingsOf<typeof validateOptions>, track: Track): Validator {
  const { xsd, relaxNg, location, resolve, limits } = options;
  const url = escapeLocation(location);
  const textOf = (input: Input | ArrayBuffer, file?: string): string => {
    try {
      const text = wellFormedText(input, resolveOptions({ limits }));
      return text.replace(
        INCLUDE_LOCATION,
        (_, start: string, quote: string, name: string) => start + quote + escapeLocation(name) + quote,
      );
    } catch (error) {
      throw asSchemaError(error, file);
    }
  };
  const thrown: unknown[] = [];
  const include = (escaped: string): string | undefined => {
    try {
      const found = readInclude(plainLocation(escaped), resolve);
      return found === undefined ? undefined : textOf(found, plainLocation(escaped));
    } catch (error) {
      // An exception must not unwind through libxml2's stack, so it is thrown afterwards.
      thrown.push(error);
      return undefined;
    }
  };
  const diagnostics: Diagnostic[] = [];
  const kind = xsd === undefined ? libxml2.api.RelaxNGValidator : libxml2.api.XsdValidator;
  const validator = libxml2.attempt(
    () => track(kind.fromDoc(track(libxml2.parse(textOf((xsd ?? relaxNg) as Input), url)))),
    (diagnostic) => diagnostics.push(diagnostic),
    include,
  );
  if (thrown.length > 0) throw thrown[0];
  if (validator) return validator;
  const { file = null, line = 1 } =
    diagnostics.find((diagnostic) => diagnostic.file !== null) ?? diagnostics[0] ?? {};
  const reasons = diagnostics.slice(0, 3).map(({ message }) => verbatim(message));
  const includedFile =
    file === null || plainLocation(file) === plainLocation(url) ? undefined : plainLocation(file);
  throw badSchema(`the schema cannot be used: ${reasons.join(" ")}`, { line }, includedFile);
}

function check(libxml2: Libxml2, validator: Validator, text: string, track: Track): ElementValidation {
  let errors: { line: number; message: string; node: number }[] = [];
  let count = 0;
  const padded: [element: number, attribute: string | undefined][] = [];
  const onError = ({ line, message, node }: Diagnostic): void => {
    if (count++ <= MAX_ERRORS) errors.push({ line, message, node });
    const match = PADDED_DATE_ERROR.exec(message);
    if (match) padded.push([node, match[1]]);
  };
  const passes = (document: XmlDocument): boolean =>
    libxml2.attempt(() => validator.validate(document) ?? true, onError) === true;

  const document = libxml2.attempt(() => track(libxml2.parse(text, "document")), onError);
  let valid = document !== undefined && count === 0 && passes(document);
  if (document && padded.filter((place) => libxml2.trimValue(...place)).length > 0) {
    [errors, count] = [[], 0];
    valid = passes(document);
  }
  // Without memory, libxml2 may fail with an empty message or none at all.
  if (
    !valid &&
    (count === 0 || errors.some(({ message }) => /^$|out of memory|memory alloc/i.test(message)))
  ) {
    const reason = "libxml2 ran out of memory: it holds the whole document, and its limit is 2 GB";
    throw new XmlError("limit", `${reason}; check this one with xmllint, which can stream`);
  }
  const last = errors[MAX_ERRORS];
  if (last)
    last.message = `Only the first ${MAX_ERRORS} errors are listed; ${count - MAX_ERRORS} more begin here.`;
  const ordinals = document ? libxml2.ordinalsOf(errors.map(({ node }) => node)) : [];
  return { valid, errors: errors.map(({ line, message }, at) => ({ line, message, element: ordinals[at] })) };
}

/**
 * Checks a document against a schema with libxml2, which is loaded on the first call.
 *
 * @throws {XmlError} with the code `bad-schema` for a fault in the schema, and with the usual codes
 * for a document that is not well-formed
 */
export async function validate(input: Input | ArrayBuffer, options: ValidateOptions): Promise<Validation> {
  const { valid, errors } = await validateElements(input, options);
  return { valid, errors: errors.map(({ line, message }) => ({ line, message })) };
}

export async function validateElements(
  input: Input | ArrayBuffer,
  options: ValidateOptions,
): Promise<ElementValidation> {
  const settings = new OptionTable(validateOptions).resolve(options);
  const { xsd, relaxNg, encoding, limits } = settings;
  if ((xsd === undefined) === (relaxNg === undefined))
    throw new XmlError("bad-option", "give either `xsd` or `relaxNg`");
  const libxml2 = await loadLibxml2();
  const resources: { dispose(): void }[] = [];
  const track: Track = (resource) => {
    resources.unshift(resource);
    return resource;
  };
  try {
    const validator = compile(libxml2, settings, track);
    return check(libxml2, validator, wellFormedText(input, resolveOptions({ encoding, limits })), track);
  } finally {
    for (const resource of resources) resource.dispose();
  }
}

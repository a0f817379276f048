import {
  callback,
  type Input,
  isBytes,
  isString,
  type OptionsOf,
  OptionTable,
  optionalText,
  resolveOptions,
  rule,
  type Settings,
  sharedRules,
  XmlError,
} from "@xmltwin/core";
import { Cursor, decodeWhole, type Handler, Reader } from "@xmltwin/parse";
import type * as Libxml2 from "libxml2-wasm";

const isInput = (value: unknown): boolean => isString(value) || isBytes(value);

const validateRules = {
  /** The text or bytes of an XML Schema. */
  xsd: rule<Input>("code", "the schema's text or bytes", isInput),
  /** The text or bytes of a RELAX NG schema, in its XML syntax. */
  relaxNg: rule<Input>("code", "the schema's text or bytes", isInput),
  /** Where the schema is; what it includes is named relative to this. @default "schema" */
  location: optionalText(),
  /** Gives a file that the schema includes or imports. Without it, none is found. @default undefined */
  resolve: callback<(location: string) => Input | undefined>(),
  encoding: sharedRules.encoding,
  limits: sharedRules.limits,
};

/** Exactly one of `xsd` and `relaxNg` must be given. */
export type ValidateOptions = OptionsOf<typeof validateRules> & ({ xsd: Input } | { relaxNg: Input });

export interface Validation {
  valid: boolean;
  errors: { line: number; message: string }[];
}

/** libxml2 has one list of input providers for all callers, so ours is added once and redirected. */
let loading: Promise<typeof Libxml2> | undefined;
let resolveInclude: ((location: string) => Input | undefined) | undefined;

async function loadLibxml2(): Promise<typeof Libxml2> {
  const libxml2 = await import("libxml2-wasm");
  libxml2.xmlRegisterInputProvider({
    match: () => resolveInclude !== undefined,
    open(location) {
      const found = resolveInclude?.(location);
      if (found === undefined) return undefined;
      return libxml2.openBuffer(isString(found) ? new TextEncoder().encode(found) : found);
    },
    read: libxml2.readBuffer,
    close(descriptor) {
      libxml2.closeBuffer(descriptor);
      return true;
    },
  });
  return libxml2;
}

const IGNORE: Handler = { open() {}, close() {}, text() {}, cdata() {}, wantsBlank: () => false };

/** Our reader goes first, so the encodings, the limits and the refusal of external entities are the same. */
function load(libxml2: typeof Libxml2, input: Input, settings: Settings, url: string): Libxml2.XmlDocument {
  const { text } = decodeWhole(input, settings);
  new Reader(settings, new Cursor(settings), IGNORE).read(text);
  const { ParseOption: flags } = libxml2;
  const option =
    flags.XML_PARSE_NOENT |
    flags.XML_PARSE_NOCDATA |
    flags.XML_PARSE_DTDATTR |
    flags.XML_PARSE_NO_XXE |
    flags.XML_PARSE_NONET |
    flags.XML_PARSE_HUGE |
    flags.XML_PARSE_BIG_LINES |
    flags.XML_PARSE_IGNORE_ENC;
  // libxml2 refuses blank space before the declaration. Behind it, the lines keep their numbers.
  const tidy = text.replace(/^\ufeff?(\s*)(<\?xml\s[^>]*>)?/, "$2$1");
  return libxml2.XmlDocument.fromBuffer(new TextEncoder().encode(tidy), { url, option, encoding: "utf-8" });
}

function errorsOf(libxml2: typeof Libxml2, error: unknown): Validation["errors"] {
  if (!(error instanceof libxml2.XmlLibError)) throw error;
  const details = error.details.length > 0 ? error.details : [{ line: 1, message: error.message }];
  return details.map(({ line, message }) => ({ line: Math.max(line, 1), message: message.trim() }));
}

function badSchema(libxml2: typeof Libxml2, error: unknown): XmlError {
  if (error instanceof XmlError) {
    const { line, column, excerpt, caret } = error;
    return new XmlError("bad-schema", `the schema is not well-formed: ${error.reason}`, {
      line,
      column,
      excerpt,
      caret,
    });
  }
  const errors =
    error instanceof libxml2.XmlLibError ? errorsOf(libxml2, error) : [{ line: 1, message: String(error) }];
  const reason = errors.slice(0, 3).map(({ message }) => message);
  return new XmlError("bad-schema", `the schema cannot be used: ${reason.join(" ")}`, {
    line: errors.at(-1)?.line,
  });
}

/**
 * Checks a document against a schema with libxml2, which is loaded on the first call.
 *
 * @throws {XmlError} with the code `bad-schema` for a fault in the schema, and with the usual codes
 * for a document that is not well-formed
 */
export async function validate(input: Input, options: ValidateOptions): Promise<Validation> {
  const {
    xsd,
    relaxNg,
    location = "schema",
    resolve,
    encoding,
    limits,
  } = new OptionTable(validateRules).resolve(options);
  if ((xsd === undefined) === (relaxNg === undefined))
    throw new XmlError("bad-option", "give either `xsd` or `relaxNg`");
  loading ??= loadLibxml2();
  const libxml2 = await loading;

  const owned: { dispose(): void }[] = [];
  const own = <T extends { dispose(): void }>(resource: T): T => {
    owned.unshift(resource);
    return resource;
  };
  try {
    let validator: Libxml2.XsdValidator | Libxml2.RelaxNGValidator;
    try {
      const schema = own(load(libxml2, (xsd ?? relaxNg) as Input, resolveOptions({ limits }), location));
      resolveInclude = resolve;
      validator = own(
        xsd === undefined ? libxml2.RelaxNGValidator.fromDoc(schema) : libxml2.XsdValidator.fromDoc(schema),
      );
    } catch (error) {
      throw badSchema(libxml2, error);
    } finally {
      resolveInclude = undefined;
    }
    try {
      validator.validate(own(load(libxml2, input, resolveOptions({ encoding, limits }), "document")));
      return { valid: true, errors: [] };
    } catch (error) {
      return { valid: false, errors: errorsOf(libxml2, error) };
    }
  } finally {
    for (const resource of owned) resource.dispose();
  }
}

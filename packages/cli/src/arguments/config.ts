import { CONFIG_VERSION, isPlainObject, quote, suggest } from "@xmltwin/core";
import { parseJson, readUtf8, wholeText } from "@xmltwin/formats";
import { readRaw } from "../io/input.ts";
import { CommandError, withFileName } from "../report.ts";

/** Reads a small JSON file, such as a config or a stored shape. */
export async function readJsonFile(file: string): Promise<unknown> {
  const advice = "it is no file of settings";
  const text = await wholeText(readUtf8(readRaw(file), { encoding: undefined, flag: "an editor" }), advice);
  // parseJson gives the better error messages, but JSON.parse gives plain numbers and objects.
  await parseJson(text, undefined, advice);
  return JSON.parse(text);
}

/** The options in a config file. `names` are those that the command has. */
export function readConfig(file: string, names: readonly string[]): Promise<Record<string, unknown>> {
  return withFileName(file, async () => {
    const config = await readJsonFile(file);
    if (!isPlainObject(config)) throw new CommandError("a config file holds one JSON object of options");
    const { version, ...options } = config;
    if (version === undefined) throw new CommandError(`a config file needs "version": ${CONFIG_VERSION}`);
    if (version !== CONFIG_VERSION) {
      throw new CommandError(
        `this config has version ${JSON.stringify(version)}; this release reads version ${CONFIG_VERSION}`,
      );
    }
    const unknown = Object.keys(options).find((name) => !names.includes(name));
    if (unknown !== undefined)
      throw new CommandError(`unknown option ${quote(unknown)}${suggest(unknown, names)}`);
    return options;
  });
}

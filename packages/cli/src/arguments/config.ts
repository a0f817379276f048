import { isPlainObject, quote, suggest } from "@xmltwin/core";
import { parseJson } from "../formats/json.ts";
import { readRaw } from "../io/input.ts";
import { gather } from "../io/memory.ts";
import { readText } from "../io/text.ts";
import { CommandError, concerning } from "../report.ts";

export const CONFIG_VERSION = 1;

/** The options in a config file. `names` are those that the command has. */
export function readConfig(file: string, names: readonly string[]): Promise<Record<string, unknown>> {
  return concerning(file, async () => {
    const text = await gather(
      readText(readRaw(file), { encoding: undefined, flag: "an editor" }),
      6,
      "it is no config",
    );
    const config = await parseJson(text.join(""), undefined, false);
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

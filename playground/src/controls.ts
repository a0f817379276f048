import { parseOptions, sharedOptions, unparseOptions } from "@xmltwin/core";
import type { Options } from "xmltwin";
import { create, find } from "./page.ts";

const OPTION_SPECS = { ...sharedOptions, ...parseOptions, ...unparseOptions };

/** Each checkbox, with the value that it gives its option when it is ticked. */
const CHECKBOXES = {
  lossless: true,
  ordered: true,
  processComments: true,
  stripWhitespace: true,
  xmlAttribs: true,
  processNamespaces: true,
  stripPrefixes: true,
  types: "auto",
  entities: "html",
  recover: true,
  pretty: true,
  shortEmptyElements: true,
} satisfies Options;

const TEXT_FIELDS = ["forceList", "attrPrefix", "cdataKey"] as const;

type Name = keyof typeof CHECKBOXES | (typeof TEXT_FIELDS)[number];

/** The form in which the options are set. */
export class Controls {
  private readonly inputs = new Map<Name, HTMLInputElement>();

  constructor(onChange: () => void) {
    for (const [name, value] of Object.entries(CHECKBOXES)) {
      const input = create("input", { type: "checkbox", oninput: onChange });
      this.inputs.set(name as Name, input);
      find("#options").append(create("label", {}, input, value === true ? name : `${name}: ${value}`));
    }
    for (const name of TEXT_FIELDS) {
      const input = create("input", { type: "text", spellcheck: false, oninput: onChange });
      if (name === "forceList") input.placeholder = "item, tag";
      this.inputs.set(name, input);
      find("#options").append(create("label", {}, name, input));
    }
  }

  /** The options that differ from their defaults. */
  get options(): Options {
    const entries = [...this.inputs].map(([name, { checked, value }]): [Name, unknown] => {
      if (name === "forceList") return [name, value.trim() === "" ? false : value.trim().split(/[\s,]+/)];
      if (name === "attrPrefix" || name === "cdataKey") return [name, value];
      return [name, checked ? CHECKBOXES[name] : CHECKBOXES[name] === true ? false : undefined];
    });
    return Object.fromEntries(entries.filter(([name, value]) => value !== OPTION_SPECS[name].default));
  }

  set options(options: Options) {
    for (const [name, input] of this.inputs) {
      const value = options[name] ?? OPTION_SPECS[name].default;
      if (input.type === "checkbox") input.checked = Boolean(value);
      else input.value = value === false ? "" : String(value);
    }
  }
}

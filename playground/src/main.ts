import { json } from "@codemirror/lang-json";
import { xml } from "@codemirror/lang-xml";
import { resolveOptions } from "@xmltwin/core";
import { decodeWhole } from "@xmltwin/parse";
import { type Loss, parse, unparse, verify, XmlError, type XmlWarning } from "xmltwin";
import { Controls } from "./controls.ts";
import { markInJson, readJson } from "./json.ts";
import { create, find, notify } from "./page.ts";
import { type Mark, Pane, type Side } from "./pane.ts";
import { SAMPLES } from "./samples.ts";
import { codeFor, commandFor } from "./snippets.ts";
import { showMatches, showTypes } from "./tools.ts";
import { showVerdict } from "./verdict.ts";

const DEBOUNCE_MS = 120;
const MAX_WARNINGS = 200;

/** The side that was edited last. The other side is generated from it. */
let source: Side = "xml";
let timer: number | undefined;

const panes = {
  xml: new Pane("xml", xml({ autoCloseTags: false }), () => convertSoon("xml")),
  json: new Pane("json", json(), () => convertSoon("json")),
};
const controls = new Controls(() => convert(source));

function convertSoon(side: Side): void {
  source = side;
  window.clearTimeout(timer);
  timer = window.setTimeout(() => convert(side), DEBOUNCE_MS);
}

function markInXml(error: Error): Mark {
  return error instanceof XmlError
    ? { message: error.reason, line: error.line, column: error.column }
    : error;
}

function convert(side: Side): void {
  const { options } = controls;
  const warnings: XmlWarning[] = [];
  let losses: Loss[] | undefined;
  let mark: Mark | undefined;
  source = side;
  window.clearTimeout(timer);
  try {
    if (side === "json") panes.xml.text = unparse(readJson(panes.json.text), { ...options, indent: 2 });
    else {
      const value = parse(panes.xml.text, { ...options, onWarning: (warning) => warnings.push(warning) });
      panes.json.text = JSON.stringify(value, undefined, 2);
    }
    losses = verify(panes.xml.text, options).losses;
  } catch (error) {
    mark = side === "xml" ? markInXml(error as Error) : markInJson(panes.json.view, error as Error);
  }
  panes.xml.mark(side === "xml" ? mark : undefined, warnings.slice(0, MAX_WARNINGS));
  panes.json.mark(side === "json" ? mark : undefined);
  showVerdict(losses, (fix) => {
    controls.options = { ...options, ...fix };
    convert("xml");
  });
  showMatches(panes.xml.text);
  find("#types").replaceChildren();
  const shown = side === "json" && options.pretty ? { ...options, indent: 2 } : options;
  find("#command").textContent = commandFor(side, shown);
  find("#code").textContent = codeFor(side, shown);
}

function loadSample(name: string): void {
  const sample = SAMPLES[name];
  if (sample === undefined) return;
  controls.options = sample.options;
  panes.xml.text = sample.xml;
  convert("xml");
}

async function loadFile(file: File | undefined): Promise<void> {
  if (file === undefined) return;
  try {
    const { text } = decodeWhole(new Uint8Array(await file.arrayBuffer()), resolveOptions(controls.options));
    const side = /^\s*[{[]/.test(text) ? "json" : "xml";
    panes[side].text = text.replace(/^\ufeff/, "");
    convert(side);
    notify(`Opened ${file.name}.`);
  } catch (error) {
    panes.xml.mark({ message: `${file.name} was not opened: ${(error as Error).message}` });
  }
}

const samples = find<HTMLSelectElement>("#sample");
samples.append(...Object.keys(SAMPLES).map((name) => create("option", {}, name)));
samples.onchange = () => loadSample(samples.value);

find("#path").oninput = () => showMatches(panes.xml.text);
find("#make-types").onclick = () => {
  convert(source);
  void showTypes(panes.xml.text, controls.options);
};

const picker = find<HTMLInputElement>("#file");
find("#open").onclick = () => picker.click();
picker.onchange = async () => {
  await loadFile(picker.files?.[0]);
  picker.value = "";
};

// In the capture phase, before an editor would insert the file at its cursor.
for (const type of ["dragover", "drop"] as const) {
  const takeFile = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    if (type === "drop") void loadFile(event.dataTransfer.files[0]);
  };
  window.addEventListener(type, takeFile, { capture: true });
}

loadSample(samples.value);

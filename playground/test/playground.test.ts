import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";

const PAGE = new URL("../dist/index.html", import.meta.url).href;
const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find(existsSync);

let browser: import("playwright-core").Browser;
beforeAll(async () => {
  if (!executablePath) throw new Error("Install Chromium, or set CHROMIUM to its path.");
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});
afterAll(() => browser?.close());

/** The page, offline. A test fails if it makes a request or has an error. */
async function open(options = {}) {
  const context = await browser.newContext({
    offline: true,
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => /^(file|data|blob):/.test(request.url()) || faults.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(PAGE);
  const editor = (name) => page.getByRole("textbox", { name, exact: true });
  const shows = (locator, text) =>
    expect.poll(() => locator.innerText(), { timeout: 10_000 }).toContain(text);
  return { page, editor, shows };
}

test("each editor follows the other, with the matching command and code", async () => {
  const { page, editor, shows } = await open();
  await editor("XML").fill('<a k="1"><b>2</b></a>');
  await shows(editor("JSON"), '"@k": "1"');
  await page.getByLabel("forceList").fill("b");
  await shows(editor("JSON"), '"b": [');
  await shows(page.locator("#command"), "xmltwin parse document.xml --force-list b");
  await shows(page.locator("#code"), 'parse(xml, { forceList: ["b"] })');
  await editor("JSON").fill('{"price": 1.10}');
  await shows(editor("XML"), "<price>1.10</price>");
  expect(await page.locator(".tok-typeName").count()).toBeGreaterThan(0);
});

test.each([
  ["XML", "<a>\n\nR&D</a>", "line 3, column 2"],
  ["JSON", '{\n"a": ,\n}', "line 2"],
  ["JSON", '{"a": {\n"b": 1,\n"no name": 2}}', "line 3"],
])("an error in the %s is marked at its line", async (name, text, where) => {
  const { page, editor, shows } = await open();
  await editor(name).fill(text);
  await shows(page.locator(`#${name.toLowerCase()} .fault`), where);
  await page.locator(`#${name.toLowerCase()} .cm-lint-marker-error`).waitFor();
});

test("the keyboard passes through the editors to a loss's fix, which removes it", async () => {
  const { page, editor, shows } = await open();
  await shows(page.locator("#verdict"), "2 losses");
  await editor("JSON").focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await shows(page.locator("#verdict"), "1 loss");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await shows(page.locator("#verdict"), "Exact");
  expect(await page.getByLabel("ordered").isChecked()).toBe(true);
});

test("a document's text never becomes markup", async () => {
  const { page, editor, shows } = await open();
  await editor("XML").fill("<a><!--<img src=x id=planted>--></a>");
  await shows(page.locator("#losses"), "<img src=x id=planted>");
  expect(await page.locator("#planted").count()).toBe(0);
});

test("a dropped file is decoded, and can be copied and downloaded", async () => {
  const { page, editor, shows } = await open();
  const bytes = [...Buffer.from('<?xml version="1.0" encoding="windows-1252"?><a>\x80</a>', "latin1")];
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(content)], "a.xml"));
    return transfer;
  }, bytes);
  await editor("XML").dispatchEvent("drop", { dataTransfer });
  await shows(editor("JSON"), '"a": "€"');
  await page.getByRole("button", { name: "Copy JSON" }).click();
  expect(JSON.parse(await page.evaluate(() => navigator.clipboard.readText()))).toEqual({ a: "€" });
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download XML" }).click(),
  ]);
  expect(readFileSync(await download.path(), "utf8")).toBe('<?xml version="1.0" encoding="UTF-8"?><a>€</a>');
});

test("every sample converts, and fits a phone in dark mode", async () => {
  const { page } = await open({ viewport: { width: 360, height: 740 }, colorScheme: "dark" });
  for (const sample of await page.locator("#sample option").allInnerTexts()) {
    await page.getByLabel("Sample").selectOption(sample);
    expect(await page.getByRole("alert").allInnerTexts()).toEqual(["", ""]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  }
  const background = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(Math.max(...background.match(/\d+/g).map(Number))).toBeLessThan(64);
});

test("a path shows its matches as text, or what is wrong with it", async () => {
  const { page, editor, shows } = await open();
  await editor("XML").fill("<a><b>1</b>\n<b>&lt;i>2</b></a>");
  await editor("XPath").fill("//b");
  await shows(page.locator("#matches"), "line 2, /a/b[2]: <i>2");
  await editor("XPath").fill("count(//b) * 21");
  await shows(page.locator("#found"), "42");
  await editor("XPath").fill("nothing(1)");
  await shows(page.locator("#found"), "nothing");
});

test.each([
  ["a sample", "<a><b>1</b><b>2</b></a>", "b: number[]"],
  [
    "a schema",
    '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="count" type="int"/></schema>',
    "count: number",
  ],
])("%s becomes TypeScript", async (_, xml, expected) => {
  const { page, editor, shows } = await open();
  await editor("XML").fill(xml);
  await page.getByRole("button", { name: "Make TypeScript" }).click();
  await shows(page.locator("#types"), expected);
});

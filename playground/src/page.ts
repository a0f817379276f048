// Elements are only ever filled through properties such as `textContent`, so a document cannot inject HTML.

export function find<T extends HTMLElement = HTMLElement>(selector: string): T {
  const found = document.querySelector<T>(selector);
  if (found === null) throw new Error(`the page has no ${selector}`);
  return found;
}

export function create<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
}

let timer: number | undefined;

export function notify(text: string): void {
  find("#notice").textContent = text;
  window.clearTimeout(timer);
  timer = window.setTimeout(() => find("#notice").replaceChildren(), 2500);
}

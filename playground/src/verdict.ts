import type { Loss, Options } from "xmltwin";
import { create, find } from "./page.ts";

const MAX_LOSSES = 100;

/** `losses` is `undefined` if there is no well-formed document to judge. */
export function showVerdict(losses: readonly Loss[] | undefined, apply: (fix: Options) => void): void {
  const verdict = find("#verdict");
  const count = losses?.length ?? 0;
  const shown = count > MAX_LOSSES ? ` The first ${MAX_LOSSES} are listed.` : "";
  verdict.className = losses?.length === 0 ? "exact" : "";
  if (losses === undefined) verdict.textContent = "No verdict until the error is mended.";
  else if (count === 0) verdict.textContent = "Exact: the same document comes back.";
  else verdict.textContent = `${count} ${count === 1 ? "loss" : "losses"} with these options.${shown}`;

  const items = (losses ?? []).slice(0, MAX_LOSSES).map(({ kind, line, path, message, hint, fix }) => {
    const item = create(
      "li",
      {},
      create("span", {}, create("b", {}, kind), ` on line ${line}, at ${path}: ${message}`),
    );
    const onclick = (): void => {
      apply(fix);
      // Applying the fix removes the button, which would lose the keyboard focus.
      verdict.focus();
    };
    const label = hint.replaceAll("`", "").replace(/^./, (first) => first.toUpperCase());
    if (Object.keys(fix).length > 0) item.append(create("button", { type: "button", onclick }, label));
    return item;
  });
  find("#losses").replaceChildren(...items);
}

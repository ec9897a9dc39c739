// The shapes of a step that are drawn beside the map.

import { type TemplateResult, html, nothing } from "lit";
import { ref } from "lit/directives/ref.js";
import type { Shape } from "#wasm";
import { methodText, t } from "../messages/catalogue.js";
import { nameOfMark } from "../messages/narration.js";
import { formatCount } from "../messages/numbers.js";
import { table } from "./table.js";
import { tree } from "./tree.js";

export function diagram(
  method: string,
  shape: Shape,
  isWide: boolean,
): TemplateResult | typeof nothing {
  const word = (name: string): string => methodText(method, `word.${name}`);
  const name = nameOfMark(method, shape);
  if (shape.kind === "table") {
    const [rows, columns] = [shape.omittedRows, shape.omittedColumns];
    const note = rows + columns > 0 ? t("diagram.omitted-table", { rows, columns }) : "";
    return framed(name, table(shape, word), note, isWide);
  }
  if (shape.kind !== "tree") return nothing;
  const count = formatCount(shape.omitted);
  const note = shape.omitted > 0 ? t("diagram.omitted-nodes", { count }) : "";
  return framed(name, tree(shape, word), note, isWide);
}

function framed(
  name: string,
  content: TemplateResult,
  note: string,
  isWide: boolean,
): TemplateResult {
  // A new function each time, so that it is called after every change.
  const follow = (frame?: Element): void => frame && queueMicrotask(() => reveal(frame));
  return html`<figure class="diagram ${isWide ? "wide" : ""}">
    <div class="frame" role="group" tabindex="0" aria-label=${name} ${ref(follow)}>${content}</div>
    ${note ? html`<p class="note">${note}</p>` : nothing}
  </figure>`;
}

/** What each frame last scrolled to. A reader may scroll away from it until the next move. */
const revealed = new WeakMap<Element, Element>();

/** Scrolls the frame alone, never the page, to what the move is about. */
function reveal(frame: Element): void {
  const target = frame.querySelector("td.current") ?? frame.querySelector(".lit");
  if (!target || revealed.get(frame) === target) return;
  revealed.set(frame, target);
  const [outer, inner] = [frame.getBoundingClientRect(), target.getBoundingClientRect()];
  const margin = 1.5 * inner.height;
  if (inner.left < outer.left + margin || inner.right > outer.right - margin)
    frame.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  if (inner.top < outer.top || inner.bottom > outer.bottom)
    frame.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
}

// What the lens reads, in words and numbers.

import { type TemplateResult, html, nothing } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { ActiveLimit, Kkt, LensReading } from "#wasm";
import { type Rgb, css } from "../map/colours.js";
import { t } from "../messages/catalogue.js";
import { formatNumber } from "../messages/numbers.js";
import type { Runs } from "../model/runs.js";
import { COLOURS } from "./drawing.js";

const MOST_LISTED = 4;

export function key(colour: Rgb, label: string): TemplateResult {
  return html`<span class="key"
    ><i style=${styleMap({ background: css(colour) })}></i>${label}</span
  >`;
}

export function curvature(runs: Runs, reading: LensReading): TemplateResult {
  const { gradient, eigenvalues, definiteness } = reading;
  const sizes = eigenvalues.map(Math.abs);
  const kappa = definiteness === "singular" ? Infinity : Math.max(...sizes) / Math.min(...sizes);
  const extremes =
    eigenvalues.length > MOST_LISTED
      ? [eigenvalues.slice(0, 1), eigenvalues.slice(-1)]
      : [eigenvalues];
  const row = (name: unknown, value: string): TemplateResult =>
    html`<dt>${name}</dt>
      <dd>${value}</dd>`;
  return html`
    <dl>
      ${row(runs.isCurve ? "f′" : "∇f", runs.isCurve ? listed(gradient) : `(${listed(gradient)})`)}
      ${definiteness ? row(runs.isCurve ? "f″" : t("lens.eigenvalues"), extremes.map(listed).join(" … ")) : nothing}
      ${definiteness && !runs.isCurve ? row(t("lens.condition"), formatNumber(kappa, 3)) : nothing}
    </dl>
    <p>${t(`lens.${runs.isCurve ? "curve" : "hessian"}.${definiteness ?? "unknown"}`)}</p>
    <p class="keys">
      ${runs.isCurve ? [key(COLOURS.slope, t("lens.tangent")), key(COLOURS.curvature, t("lens.chord"))] : [slopeKey(runs), key(COLOURS.curvature, t("lens.axes"))]}
    </p>
  `;
}

export function conditions(runs: Runs, kkt: Kkt | null | undefined): TemplateResult {
  if (!kkt) return html`<p>${t("lens.no-gradient")}</p>`;
  const { variables, maximizes } = runs.description;
  const slope = maximizes ? "∇f" : "−∇f";
  const ticks = {
    feasible: kkt.feasible,
    stationary: kkt.stationary,
    signed: kkt.signed,
    complementary: true,
  };
  const multiplier = ({ index, isBound, multiplier }: ActiveLimit): TemplateResult =>
    html`<dt>
        ${isBound ? t("lens.bound", { name: String(variables[index]) }) : t("lens.constraint", { number: index + 1 })}
      </dt>
      <dd>μ = ${formatNumber(multiplier, 4)}</dd>`;
  return html`
    <ul class="ticks">
      ${Object.entries(ticks).map(
        ([name, holds]) =>
          html`<li class=${holds ? "holds" : "fails"}>
            <span role="img" aria-label=${t(holds ? "lens.holds" : "lens.fails")}
              >${holds ? "✓" : "✗"}</span
            >
            ${t(`lens.kkt.${name}`, { slope })}
          </li>`,
      )}
    </ul>
    <p>
      <strong>${t(Object.values(ticks).every(Boolean) ? "lens.is-kkt" : "lens.not-kkt")}</strong>
    </p>
    ${kkt.active.length > 0 ? html`<dl>${kkt.active.slice(0, 2 * MOST_LISTED).map(multiplier)}</dl>` : html`<p class="note">${t("lens.none-active")}</p>`}
    <p class="keys">${slopeKey(runs)}${key(COLOURS.normal, t("lens.cone"))}</p>
  `;
}

function slopeKey({ description }: Runs): TemplateResult {
  return key(COLOURS.slope, description.maximizes ? "∇f" : "−∇f");
}

function listed(numbers: number[]): string {
  const shown = numbers.slice(0, MOST_LISTED).map((number) => formatNumber(number, 4));
  return [...shown, ...(numbers.length > MOST_LISTED ? ["…"] : [])].join("; ");
}

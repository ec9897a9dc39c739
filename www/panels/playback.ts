// The playback controls.

import { type TemplateResult, html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { t } from "../messages/catalogue.js";
import { formatCount } from "../messages/numbers.js";
import { type Player, SPEEDS, type Speed } from "../model/player.js";
import type { Session } from "../model/session.js";
import { valueOf } from "./field.js";
import { type IconName, icon } from "./icons.js";
import { scrubber } from "./scrubber.js";

type Command = (player: Player) => void;

export function playbackPanel(session: Session): TemplateResult {
  const { player } = session;
  const run = (command: Command): void => session.act(({ player }) => command(player));
  // A button that is truly disabled would drop the keyboard's focus, so it only looks it.
  const button = (
    name: IconName,
    command: Command,
    { isSpent = false, isWorded = false },
  ): TemplateResult => html`
    <button
      class=${name}
      aria-label=${t(`play.${name}`)}
      title=${t(`play.${name}`)}
      data-spent=${isSpent || nothing}
      @click=${() => run(command)}
    >
      ${icon(name)}${isWorded ? html`<span>${t(`play.${name}`)}</span>` : nothing}
    </button>
  `;
  const choose = (event: Event): void => {
    const value = valueOf(event);
    run((player) => (player.speed = value === "auto" ? value : Number(value)));
  };

  return html`
    <div class="playback" role="group" aria-label=${t("play.region")}>
      <div class="buttons">
        ${button("reset", (player) => player.scrub(0), { isSpent: player.position === 0 })}
        ${button("back", (player) => player.step(-1), { isSpent: player.position === 0 })}
        ${button(player.isPlaying ? "pause" : "play", (player) => player.toggle(), { isWorded: true })}
        ${button("step", (player) => player.step(1), { isSpent: player.isAtEnd, isWorded: true })}
        ${button("iteration", (player) => player.nextIteration(), { isSpent: player.isAtEnd })}
      </div>
      ${scrubber(session)}
      <select aria-label=${t("play.speed")} title=${t("play.speed")} @change=${choose}>
        ${[...new Set([...SPEEDS, player.speed])].map(
          (speed) =>
            html`<option value=${speed} .selected=${live(speed === player.speed)}>
              ${nameOf(speed)}
            </option>`,
        )}
      </select>
    </div>
  `;
}

function nameOf(speed: Speed): string {
  if (speed === "auto") return t("direct.automatic");
  return speed === Infinity ? t("play.to-end") : t("play.rate", { rate: formatCount(speed) });
}

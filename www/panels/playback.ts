// The playback controls.

import { type TemplateResult, html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { t } from "../messages/catalogue.js";
import { formatCount } from "../messages/numbers.js";
import { type Player, SPEEDS } from "../model/player.js";
import type { Session } from "../model/session.js";
import { valueOf } from "./field.js";
import { type IconName, icon } from "./icons.js";

type Command = (player: Player) => void;

export function playbackPanel(session: Session): TemplateResult {
  const { player, runs } = session;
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
  const { length, shownPosition } = player;
  const counts = {
    at: formatCount(shownPosition),
    of: formatCount(length) + (runs.extent.finished ? "" : "+"),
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
      <div class="progress">
        <input
          type="range"
          min="0"
          max=${length}
          .value=${live(String(shownPosition))}
          aria-label=${t("play.scrubber")}
          aria-valuetext=${t(runs.isRace ? "play.evaluation" : "play.move", counts)}
          @input=${(event: Event) => run((player) => player.scrub(Number(valueOf(event))))}
        />
        <span class="count" aria-hidden="true">${t("play.count", counts)}</span>
      </div>
      <select
        aria-label=${t("play.speed")}
        title=${t("play.speed")}
        @change=${(event: Event) => run((player) => (player.speed = Number(valueOf(event))))}
      >
        ${[...new Set([...SPEEDS, player.speed])].map(
          (speed) =>
            html`<option value=${speed} .selected=${live(speed === player.speed)}>
              ${speed === Infinity ? t("play.to-end") : t("play.rate", { rate: formatCount(speed) })}
            </option>`,
        )}
      </select>
    </div>
  `;
}

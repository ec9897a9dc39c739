// Which keys an element keeps to itself, so that typing in it does not work the page around it.

import type { Session } from "./model/session.js";
import { pressKey } from "./panels/playback.js";

/** Works the playback controls, if there is a `session` and the key is free for that. */
export function handleKey(event: KeyboardEvent, session: Session | undefined): void {
  const [target] = event.composedPath();
  const pressesControl =
    [" ", "Enter"].includes(event.key) &&
    target instanceof Element &&
    target.matches("button, summary, a");
  const isTaken = isFromField(event) || pressesControl;
  const isCommand = !isTaken && session && pressKey(session, event);
  if (isCommand) event.preventDefault();
  if (isCommand || isTaken) event.stopPropagation();
}

/** Whether a key was pressed in a control that has its own use for keys. Space is free on a slider. */
export function isFromField(event: KeyboardEvent): boolean {
  const [target] = event.composedPath();
  const isSpaceOnSlider =
    target instanceof HTMLInputElement && target.type === "range" && event.key === " ";
  return target instanceof Element && target.matches("input, textarea, select") && !isSpaceOnSlider;
}

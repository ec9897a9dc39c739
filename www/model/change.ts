// State is replaced, never changed, so telling whether to redraw is a matter of identity.

/** Whether any of the things that something is made from is not the one that it was. */
export function haveChanged(now: unknown[], before: unknown[] | undefined): boolean {
  return !before || now.some((part, i) => part !== before[i]);
}

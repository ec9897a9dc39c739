// State is replaced, never changed, so telling whether to redraw is a matter of identity.

/** Whether any of the things that something is made from is not the one that it was. */
export function haveChanged(now: unknown[], before: unknown[] | undefined): boolean {
  return !before || now.some((part, i) => part !== before[i]);
}

/** Whether two pieces of JSON say the same. Parts that they share, such as a table, are not read. */
export function haveSameContent(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b || a === b) return Object.is(a, b);
  const [left, right] = [new Map(Object.entries(a)), new Map(Object.entries(b))];
  return [...left.keys(), ...right.keys()].every((key) =>
    haveSameContent(left.get(key), right.get(key)),
  );
}

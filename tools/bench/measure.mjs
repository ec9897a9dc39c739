// Timing and reporting.

const ROUNDS = 21;

/**
 * The median time of each piece of work, in milliseconds. They take turns, so that a busy moment of
 * the machine falls on all alike, and each is warmed up first.
 * @param {(() => unknown)[]} works
 * @returns {number[]}
 */
export function race(...works) {
  const times = works.map(() => /** @type {number[]} */ ([]));
  for (let round = -2; round < ROUNDS; round++) {
    works.forEach((work, i) => {
      const began = performance.now();
      work();
      if (round >= 0) times[i]?.push(performance.now() - began);
    });
  }
  return times.map(median);
}

/**
 * @param {number[]} values
 * @returns {number}
 */
export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

/**
 * @param {string} what
 * @param {string} measured
 * @param {string} [target]
 * @param {boolean} [isMet]
 * @returns {void}
 */
export function report(what, measured, target, isMet) {
  console.log(
    `${what.padEnd(52)} ${measured.padEnd(46)} ${target ? `${isMet ? "met" : "MISSED"}: ${target}` : ""}`,
  );
}

/**
 * @param {string} what
 * @param {number | undefined} own
 * @param {number | undefined} peer
 * @param {string} unit
 * @param {number} [wanted] how many times faster than the peer
 * @returns {void}
 */
export function reportRatio(what, own = NaN, peer = NaN, unit, wanted) {
  const measured = `${(peer / own).toFixed(2)}× (${own.toPrecision(3)} against ${peer.toPrecision(3)} ${unit})`;
  report(
    what,
    measured,
    wanted === undefined ? undefined : `${wanted.toPrecision(2)}×`,
    peer / own >= Number(wanted),
  );
}

/**
 * A simulated decay with a fixed pattern of noise, as a table.
 * @param {number} rows
 * @returns {string}
 */
export function decayTable(rows) {
  const row = (/** @type {unknown} */ _, /** @type {number} */ i) => {
    const x = (10 * i) / rows;
    return `${x.toFixed(5)},${(2 + 5 * Math.exp(-x / 3) + 0.1 * Math.sin(i * i)).toFixed(5)}`;
  };
  return `x,y\n${Array.from({ length: rows }, row).join("\n")}`;
}

export const DECAY = { model: "y = a + b*exp(-x/c)", start: { a: 1, b: 3, c: 1.5 } };

// How many cells an .xls holds, found before the reader makes an object of each.

const HEADER_BYTES = 4;
/** The record that holds a run of numbers: six bytes for each, and six for its place. */
const RUN_OF_NUMBERS = 0xbd;
/** The records of one number, text, truth value or formula, in every version of the format. */
const SINGLE_CELLS = new Set([
  0x02, 0x03, 0x04, 0x05, 0x06, 0xd6, 0xfd, 0x203, 0x204, 0x205, 0x206, 0x27e, 0x406,
]);

export function countBinaryCells(stream: Uint8Array): number {
  const view = new DataView(stream.buffer, stream.byteOffset, stream.byteLength);
  let cells = 0;
  for (let at = 0; at + HEADER_BYTES <= stream.length;) {
    const [kind, length] = [view.getUint16(at, true), view.getUint16(at + 2, true)];
    if (kind === RUN_OF_NUMBERS) cells += Math.max(0, length / 6 - 1);
    else if (SINGLE_CELLS.has(kind)) cells++;
    at += HEADER_BYTES + length;
  }
  return cells;
}

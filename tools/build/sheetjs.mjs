// Guards that are put into SheetJS as it is bundled.
//
// It trusts the lengths and the links in a binary file, so a damaged .xls can fill the memory
// before any time limit ends it. Each guard turns such a loop into an error.

/** Each place in the source, and the check that goes after it. */
const GUARDS = [
  // Some programs write a wrong 16-bit length in a record that does not matter, so that much passes.
  [
    "function ReadShift(size/*:number*/, t/*:?string*/)/*:number|string*/ {",
    'if (this.l > this.length + 2e5 || size > this.length + 7e4 || (t === "sbcs-cont" || t === "cpstr") && !(size >= 0)) throw new Error("A read past the end");',
  ],
  [
    "buf_chain.push(sectors[j]);",
    'if (buf_chain.length > sectors.length + 1) throw new Error("A circular chain of sectors");',
  ],
  [
    "while(target != blob.l) {",
    'if (!(ptgs.length < 1e4 && target >= 0)) throw new Error("A formula without an end");',
  ],
  ["\t\ti = q[j];", 'if (j > 100 * pl) throw new Error("A circular directory");'],
  ["\t\t\tj = dad[j];", 'if (FP[i].length > 1e4) throw new Error("A circular directory");'],
];

/** @returns {import("vite").Plugin} */
export function guardSheetJs() {
  return {
    name: "guard-sheetjs",
    transform(source, id) {
      if (!id.endsWith("/@e965/xlsx/xlsx.mjs")) return undefined;
      for (const [place = "", check] of GUARDS) {
        if (!source.includes(place)) this.error(`SheetJS has changed, and no longer has: ${place}`);
        source = source.replaceAll(place, () => `${place} ${check}`);
      }
      return source;
    },
  };
}

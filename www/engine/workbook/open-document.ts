// What an .ods file hides, and how many cells its repeats stand for.

export interface Concealment {
  isHidden: boolean;
  /** The first hidden row of each stretch, from 0, and the row after its last. */
  rows: [number, number][];
}

const WIDEST_SHEET = 16_384;
const TAG = /<(style:style|style:table-properties|table:table(?:-row|-cell)?)(\s[^<>]*)?>/g;

export function surveyOpenDocument(content: string): { cells: number; concealed: Concealment[] } {
  const [hiddenStyles, concealed] = [new Set<string | undefined>(), [] as Concealment[]];
  let [cells, row, rowRepeats] = [0, 0, 0];
  let style;
  for (const [, tag, attributes = ""] of content.matchAll(TAG)) {
    const value = (name: string): string | undefined => attribute(attributes, name);
    const repeats = (name: string): number => Math.max(1, parseInt(value(name) ?? "") || 1);
    if (tag === "table:table-cell") {
      // The reader keeps no cell that is only a tag.
      const across = attributes.endsWith("/") ? 0 : repeats("number-columns-repeated");
      cells += across > WIDEST_SHEET ? Infinity : rowRepeats * across;
    } else if (tag === "table:table-row") {
      row += rowRepeats;
      rowRepeats = repeats("number-rows-repeated");
      if ((value("table:visibility") ?? "visible") !== "visible")
        concealed.at(-1)?.rows.push([row, row + rowRepeats]);
    } else if (tag === "table:table") {
      concealed.push({ isHidden: hiddenStyles.has(value("table:style-name") ?? ""), rows: [] });
      [row, rowRepeats] = [0, 0];
    } else if (tag === "style:style") {
      style = value("style:name");
    } else if (value("table:display") === "false") {
      hiddenStyles.add(style);
    }
  }
  return { cells, concealed };
}

function attribute(attributes: string, name: string): string | undefined {
  const at = attributes.lastIndexOf(`${name}=`);
  return at < 0 ? undefined : attributes.slice(at + name.length + 2).split(/["']/, 1)[0];
}

// Writing CSV.

type Cell = string | number | boolean | undefined;

export function quoted(text: string): string {
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A line for a spreadsheet. Text that it would take for a formula is marked as text. */
export function csvLine(cells: Cell[]): string {
  const write = (cell: Cell): string => {
    if (typeof cell === "string")
      return quoted(/^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell);
    return cell === undefined || Number.isNaN(cell) ? "" : String(cell);
  };
  return `${cells.map(write).join(",")}\r\n`;
}

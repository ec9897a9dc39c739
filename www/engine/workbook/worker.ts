// A worker that reads one workbook.

import type { Refusal, Sheet } from "./format.js";
import { readSheets } from "./sheets.js";

export type Reply = Sheet[] | { key: string; values?: Refusal["values"] };

onmessage = ({ data }: MessageEvent<Uint8Array>) => {
  try {
    postMessage(readSheets(data));
  } catch (error) {
    const { message: key, values } = error as Refusal;
    postMessage({ key, values });
  }
};

// Reading a workbook in the command, against the clock.

import { runInNewContext } from "node:vm";
import { Refusal, type Sheet, millisecondsAllowed } from "./format.js";
import { readSheets } from "./sheets.js";

export function readSheetsSafely(bytes: Uint8Array): Sheet[] {
  // Only the time limit is wanted of this call. The file's contents are never run.
  const [context, timeout] = [{ read: () => readSheets(bytes) }, millisecondsAllowed(bytes)];
  try {
    return runInNewContext("read()", context, { timeout }) as Sheet[];
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal("workbook.unreadable");
  }
}

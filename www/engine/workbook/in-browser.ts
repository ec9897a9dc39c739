// Reading a workbook in a worker, so that the page stays alive and can give up on a damaged one.

import { Refusal, type Sheet, millisecondsAllowed } from "./format.js";
import type { Reply } from "./worker.js";
import SheetWorker from "./worker.js?worker&inline";

declare const IS_ONE_FILE: boolean;

export async function readSheetsSafely(bytes: Uint8Array): Promise<Sheet[]> {
  const reply = await askWorker(bytes).catch(() => undefined);
  if (Array.isArray(reply)) return reply;
  // A host's policy may forbid workers. The one-file edition has no host, and spares the second copy.
  if (!reply && !IS_ONE_FILE) return (await import("./sheets.js")).readSheets(bytes);
  throw new Refusal(reply?.key ?? "workbook.unreadable", reply?.values);
}

async function askWorker(bytes: Uint8Array): Promise<Reply> {
  const worker = new SheetWorker();
  let timer;
  try {
    return await new Promise<Reply>((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<Reply>) => resolve(data);
      worker.onerror = reject;
      timer = setTimeout(() => resolve({ key: "workbook.unreadable" }), millisecondsAllowed(bytes));
      worker.postMessage(bytes);
    });
  } finally {
    clearTimeout(timer);
    worker.terminate();
  }
}

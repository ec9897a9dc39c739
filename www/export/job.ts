// The making of one file. A long job reports its progress, and can be stopped.

import type { Workbench } from "../element/workbench.js";

export interface Job {
  workbench: Workbench;
  root: ShadowRoot;
  /** From 0 to 1. Throws once the user has cancelled. */
  report(progress: number): void;
}

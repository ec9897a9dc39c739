// Getting a table into the draft, and keeping a parsed copy of it for the preview.

import { type Outline, Preview } from "#wasm";
import { faultOf } from "../engine/boundary.js";
import { readTableFile } from "../engine/table-file.js";
import { t } from "../messages/catalogue.js";
import { haveChanged } from "../model/change.js";
import type { Draft } from "../model/draft.js";
import type { Session } from "../model/session.js";
import { columnsFor } from "./columns.js";

export type TableKey = "data" | "walls";

export interface Parsed {
  preview: Preview;
  outline: Outline;
}

export class TableInput {
  /** What there is to say about the last file. */
  notice: { key: string; name: string } | undefined;
  private parsed: { source: unknown[]; table: Parsed | undefined } = {
    source: [],
    table: undefined,
  };

  constructor(
    private readonly session: Session,
    readonly key: TableKey,
  ) {}

  get text(): string {
    return (
      this.session.draft.scenario[this.key] ?? this.session.runs.description.texts[this.key] ?? ""
    );
  }

  /** Nothing if the text is no table. The engine says why when it is run. */
  get table(): Parsed | undefined {
    const [text, { decimal }] = [this.text, this.session.draft.scenario];
    if (haveChanged([text, decimal], this.parsed.source)) {
      this.parsed.table?.preview.free();
      this.parsed = { source: [text, decimal], table: undefined };
      faultOf(() => {
        const preview = new Preview(text, decimal && decimal === "comma");
        this.parsed.table = { preview, outline: preview.outline() };
      });
    }
    return this.parsed.table;
  }

  get noticeText(): string | undefined {
    return this.notice && t(this.notice.key, { name: this.notice.name });
  }

  async open(file: File): Promise<void> {
    try {
      if (file.size > 2 * this.session.catalogue.longestTable) throw new Error("file.too-large");
      const { text, sheet } = await readTableFile(await file.arrayBuffer());
      this.replace(text);
      this.notice = sheet === undefined ? undefined : { key: "file.sheet", name: sheet };
    } catch (error) {
      const isExplained = error instanceof Error && error.message.startsWith("file.");
      if (error instanceof WebAssembly.RuntimeError) throw error;
      this.notice = { key: isExplained ? error.message : "file.unreadable", name: file.name };
    }
    this.session.act(() => undefined);
  }

  replace(text: string): void {
    this.session.edit((draft) => {
      draft.forget(this.key);
      this.write(draft, text);
    });
  }

  /** A change of a few characters is an edit of the same table. Anything more is another table. */
  write(draft: Draft, text: string): void {
    const [before, { description }] = [this.text, this.session.runs];
    const lineCount = (table: string): number => table.trim().split("\n").length;
    const isEdit =
      Math.abs(text.length - before.length) <= 1 &&
      lineCount(text) === lineCount(before) &&
      differsInOnePlace(before, text);
    this.notice = undefined;
    if (this.key === "walls" || isEdit) {
      draft.set([this.key], text);
      return;
    }
    const chosen = draft.scenario.columns;
    draft.replaceData(text, description);
    draft.set(
      ["columns"],
      columnsFor(draft.scenario, this.table?.outline, description.columns, chosen),
    );
  }
}

function differsInOnePlace(a: string, b: string): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  return a.endsWith(b.slice(same + 1)) || b.endsWith(a.slice(same + 1));
}

/** `row` counts from 1. */
export function toggleRow(session: Session, row: number): void {
  session.edit((draft) => {
    const before = draft.scenario.exclude ?? [];
    const after = before.includes(row) ? before.filter((other) => other !== row) : [...before, row];
    draft.set(["exclude"], after.length > 0 ? after : undefined);
  });
}

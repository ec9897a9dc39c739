// A lesson: a few pages, each a scene with some words. Lessons are data, in the folder beside this file.

import { type TemplateResult, html, nothing } from "lit";
import { catalogue } from "../engine/catalogue.js";
import { language, t } from "../messages/catalogue.js";
import { type Scene, inVersion, isRecord, presentationOf } from "../model/scene.js";

/** One text for all, or one for each language. */
type Words = string | Record<string, string>;

export interface Lesson {
  version?: number;
  title: Words;
  summary?: Words;
  pages: (Scene & { text: Words })[];
}

const files = import.meta.glob<Lesson>("./lessons/*.json", { eager: true, import: "default" });

/** By id, in the order of a course, which the files' numbers give. */
export const LESSONS = new Map(
  Object.entries(files).map(([path, lesson]) => [path.replace(/^.*\/\d+-|\.json$/g, ""), lesson]),
);

export function spoken(words: Words | undefined): string {
  return typeof words === "object"
    ? String(words[language()] ?? Object.values(words)[0] ?? "")
    : (words ?? "");
}

/** The lesson that an id or a teacher's file gives, or else what is wrong with it, as a sentence. */
export function findLesson(given: unknown): Lesson | string {
  if (typeof given === "string")
    return (
      LESSONS.get(given) ??
      t("lesson.unknown", { name: given, known: [...LESSONS.keys()].join(", ") })
    );
  if (
    !isRecord(given) ||
    !isWords(given.title) ||
    !Array.isArray(given.pages) ||
    given.pages.length === 0
  )
    return t("lesson.malformed");
  const known = catalogue().version;
  const { version = known } = given;
  if (!Number.isInteger(version) || Number(version) < 1 || Number(version) > known)
    return t("input.version", { version: JSON.stringify(version), known });
  for (const [i, page] of given.pages.entries()) {
    const { text, scenario, ...rest } = isRecord(page) ? page : ({} as Record<string, unknown>);
    const unusable = Object.keys(rest).find((key) => !(key in presentationOf(rest)));
    const key = !isWords(text) ? "text" : i === 0 && scenario === undefined ? "scenario" : unusable;
    if (key) return t("lesson.bad-page", { page: i + 1, name: key });
  }
  return given as unknown as Lesson;
}

/** A page without a scenario goes on with the last one that was given. */
export function sceneOf({ version, pages }: Lesson, page: number): Scene {
  const scenario = pages
    .slice(0, page + 1)
    .findLast((earlier) => earlier.scenario !== undefined)?.scenario;
  return { ...presentationOf(pages[page] ?? {}), scenario: inVersion(version, scenario), page };
}

export function lessonBar(
  lesson: Lesson,
  page: number,
  turnTo: (page: number) => void,
): TemplateResult {
  const last = lesson.pages.length - 1;
  // A button that is truly disabled would drop the keyboard's focus, so it only looks it.
  const button = (to: number, label: string): TemplateResult =>
    html`<button
      data-spent=${to < 0 || to > last || nothing}
      @click=${() => turnTo(Math.max(0, Math.min(last, to)))}
    >
      ${t(label)}
    </button>`;
  return html`
    <section class="lesson" aria-label=${t("lesson.region")}>
      <p aria-live="polite">
        <strong>${spoken(lesson.title)}.</strong> ${spoken(lesson.pages[page]?.text)}
      </p>
      <div class="row">
        ${button(page - 1, "lesson.previous")}<span>${page + 1} / ${last + 1}</span
        >${button(page + 1, "lesson.next")}
      </div>
    </section>
  `;
}

function isWords(value: unknown): value is Words {
  return (
    typeof value === "string" ||
    (isRecord(value) && Object.values(value).every((text) => typeof text === "string"))
  );
}

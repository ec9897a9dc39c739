// Keeping the scene in the address, so that a reload or a copied address loses nothing.

import { fragmentFor, readAddress, readFragment } from "../model/link.js";
import type { Scene } from "../model/scene.js";
import { tolerating } from "./storage.js";

/** Browsers limit how often the address may be rewritten. */
const DELAY_MS = 350;
/** Chromium refuses an address of more than 2 MB. */
export const LONGEST_LINK = 1_900_000;
const PARTING_KEY = "optiscope-parting";

export class Address {
  /** The fragment for the scene that the address stands for. Until that changes, the address is left alone. */
  private opened: string | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly scene: () => Scene | undefined) {
    // A reload asks for the address as it was when it set off, however it is rewritten meanwhile.
    let leftFrom: string | undefined;
    window.addEventListener("beforeunload", () => void (leftFrom = location.href));
    // The last change may be newer than the address, or too long for it.
    window.addEventListener("pagehide", () => {
      const href = leftFrom ?? location.href;
      tolerating(() =>
        sessionStorage.setItem(PARTING_KEY, JSON.stringify([href, this.fragment()])),
      );
    });
  }

  /** Throws if the link is damaged. */
  read(): Scene {
    const parting = tolerating(
      () => JSON.parse(sessionStorage.getItem(PARTING_KEY) ?? "") as string[],
    );
    tolerating(() => sessionStorage.removeItem(PARTING_KEY));
    const [navigation] = performance.getEntriesByType(
      "navigation",
    ) as PerformanceNavigationTiming[];
    const resumed =
      navigation?.type === "reload" && parting?.[0] === location.href ? parting[1] : undefined;
    // The one-file edition can carry a scene of its own.
    const packed =
      location.hash || location.search
        ? undefined
        : document.querySelector<HTMLMetaElement>("meta[name=optiscope-scene]")?.content;
    clearTimeout(this.timer);
    this.timer = this.opened = undefined;
    return resumed || packed ? readFragment(String(resumed || packed)) : readAddress(location);
  }

  changed(): void {
    this.opened ??= this.fragment();
    this.timer ??= setTimeout(() => this.write(), DELAY_MS);
  }

  /** Leaves the present scene in the history, so that the browser's Back returns to it. */
  branch(): void {
    this.write();
    this.opened = "";
    tolerating(() => history.pushState(null, ""));
  }

  private write(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const fragment = this.fragment();
    if (fragment === undefined || fragment === this.opened) return;
    this.opened = fragment;
    tolerating(() =>
      history.replaceState(
        null,
        "",
        location.pathname + (fragment.length < LONGEST_LINK ? `#${fragment}` : ""),
      ),
    );
  }

  private fragment(): string | undefined {
    const scene = this.scene();
    return scene && fragmentFor(scene);
  }
}

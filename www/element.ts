// <opti-scope>: the workbench as a custom element, which keeps to itself on any page.

import { LitElement, type TemplateResult, html, nothing, unsafeCSS } from "lit";
import type { Scenario } from "#wasm";
import { init } from "./engine/load.js";
import { t } from "./messages/catalogue.js";
import { explain } from "./messages/narration.js";
import { KEYS, scenarioFrom } from "./model/keys.js";
import type { View } from "./panels/field.js";
import { loadMathFont } from "./panels/math.js";
import { pressKey } from "./panels/playback.js";
import styles from "./styles/element.css?inline";
import { Workbench } from "./workbench.js";

/** A frame that comes late, after the tab was hidden, must not make playback leap. */
const LONGEST_FRAME_MS = 100;

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const prefersCalm = matchMedia("(prefers-reduced-motion: reduce)");

export class OptiScope extends LitElement {
  static override styles = unsafeCSS(styles);

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, "theme", "step", ...KEYS.map((key) => key.toLowerCase())];
  }

  /** Whether the wheel zooms the map even when it has no focus. Only a whole page should say so. */
  ownsWheel = false;
  private workbench: Workbench | undefined;
  private failure: string | undefined;
  /** What has been asked for but not yet opened. */
  private request: { scenario?: unknown; step?: number } = {};
  private announced: unknown[] = [];
  private frame: number | undefined;
  private lastFrameAt: number | undefined;
  private isInSight = false;
  private readonly watcher = new IntersectionObserver((entries) => {
    this.isInSight = entries.at(-1)?.isIntersecting ?? false;
    this.wake();
  });

  constructor() {
    super();
    this.addEventListener("keydown", this.handleKey);
    // Presentation tools listen for these too, and typing a formula must not turn their pages.
    for (const type of ["keyup", "keypress"]) {
      this.addEventListener(type, (event) => {
        if (isFromField(event)) event.stopPropagation();
      });
    }
    init().then(
      () => {
        this.workbench = new Workbench(this);
        this.wake();
      },
      (error: unknown) => {
        this.failure = t("app.failed", { reason: String(error) });
        this.requestUpdate();
      },
    );
  }

  /** The scenario that is being shown. Setting it opens another, from its first step. */
  get scenario(): Scenario | undefined {
    return (
      (this.request.scenario as Scenario | undefined) ??
      structuredClone(this.workbench?.session.show.scenario)
    );
  }

  set scenario(scenario: Scenario | undefined) {
    this.request = { scenario: scenario ?? {} };
    this.wake();
  }

  /** The position in the run: in moves, or for a race in evaluations. */
  get step(): number {
    return this.request.step ?? this.workbench?.session.player.position ?? 0;
  }

  set step(step: number) {
    this.request.step = Number.isFinite(step) || step === Infinity ? Math.floor(step) : 0;
    this.wake();
  }

  get isDark(): boolean {
    const theme = this.getAttribute("theme");
    return theme === "dark" || (theme !== "light" && prefersDark.matches);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // A property that was set before the element was defined hides the accessor of the same name.
    for (const key of ["scenario", "step"] as const) {
      const early = Object.getOwnPropertyDescriptor(this, key);
      if (early && Reflect.deleteProperty(this, key))
        Object.assign(this, { [key]: early.value as unknown });
    }
    this.watcher.observe(this);
    prefersDark.addEventListener("change", this.wake);
    // Zooming the page, or moving it to another screen, changes the pixel ratio.
    window.addEventListener("resize", this.wake);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.watcher.disconnect();
    this.isInSight = false;
    prefersDark.removeEventListener("change", this.wake);
    window.removeEventListener("resize", this.wake);
  }

  override attributeChangedCallback(name: string): void {
    if (name !== "theme" && name !== "step")
      this.scenario = scenarioFrom((key) => this.getAttribute(key));
    if (name !== "theme" && this.hasAttribute("step"))
      this.step = Number(this.getAttribute("step"));
    this.wake();
  }

  /** Brings the panels up to date, and keeps frames coming for as long as anything moves. */
  readonly wake = (): void => {
    this.requestUpdate();
    if (this.isInSight && this.workbench) this.frame ??= requestAnimationFrame(this.onFrame);
  };

  /** Works the playback controls by key. A page may pass on keys that were pressed outside. */
  readonly handleKey = (event: KeyboardEvent): void => {
    const [target] = event.composedPath();
    const pressesControl =
      event.key === " " && target instanceof Element && target.matches("button, summary");
    const isTaken = isFromField(event) || pressesControl;
    const isCommand = !isTaken && this.workbench && pressKey(this.workbench.session, event);
    if (isCommand) event.preventDefault();
    if (isCommand || isTaken) event.stopPropagation();
  };

  protected override willUpdate(): void {
    const session = this.workbench?.session;
    if (!session) return;
    const { scenario, step } = this.request;
    this.request = {};
    if (scenario !== undefined) session.open(scenario);
    if (step !== undefined) session.player.scrub(step);
  }

  protected override render(): TemplateResult {
    return html`
      <div class="app ${this.isDark ? "dark" : "light"}">
        ${this.alert()}
        ${this.workbench?.render() ?? (this.failure ? nothing : html`<p class="loading">${t("app.loading")}</p>`)}
      </div>
    `;
  }

  protected override updated(): void {
    const { show, player } = this.workbench?.session ?? {};
    const state = [show, player?.position];
    if (!show || state.every((part, i) => part === this.announced[i])) return;
    this.announced = state;
    this.dispatchEvent(new Event("change"));
  }

  private alert(): View {
    const refusal = this.workbench?.session.refusal;
    const text = this.failure ?? (refusal && t("app.not-opened", { reason: explain(refusal) }));
    return text ? html`<p class="banner" role="alert">${text}</p>` : nothing;
  }

  private readonly onFrame = (now: number): void => {
    this.frame = undefined;
    const elapsedMs = Math.min(LONGEST_FRAME_MS, now - (this.lastFrameAt ?? now - 16));
    const isBusy = this.workbench?.tick(now, elapsedMs, prefersCalm.matches);
    this.lastFrameAt = isBusy ? now : undefined;
    if (isBusy) this.wake();
    else this.requestUpdate();
  };
}

/** Whether a key was pressed in a control that has its own use for keys. Space is free on a slider. */
function isFromField(event: Event): boolean {
  const [target] = event.composedPath();
  const isSpaceOnSlider =
    target instanceof HTMLInputElement &&
    target.type === "range" &&
    (event as KeyboardEvent).key === " ";
  return target instanceof Element && target.matches("input, textarea, select") && !isSpaceOnSlider;
}

if (!customElements.get("opti-scope")) {
  loadMathFont();
  customElements.define("opti-scope", OptiScope);
}

declare global {
  interface HTMLElementTagNameMap {
    "opti-scope": OptiScope;
  }
}

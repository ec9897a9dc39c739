// The site: one element at full size, under a header, with its state kept in the address.

import "./engine/embedded.js";
import "./element.js";
import { html, nothing, render } from "lit";
import type { Scenario } from "#wasm";
import type { OptiScope } from "./element.js";
import { t } from "./messages/catalogue.js";
import { fragmentFor, readLink } from "./model/link.js";
import { icon } from "./panels/icons.js";
import "./styles/site.css";

/** Browsers limit how often the address may be rewritten. */
const ADDRESS_DELAY_MS = 400;
const NOTICE_MS = 2500;
const THEME_KEY = "optiscope-theme";

const scope = document.querySelector("opti-scope") as OptiScope;
const header = document.querySelector("header") as HTMLElement;
let notice = "";
let isLinkBroken = false;
/** The fragment for the state that the address stands for. Until that changes, the address is left alone. */
let opened: string | undefined;
let addressTimer: ReturnType<typeof setTimeout> | undefined;

function openAddress(): void {
  const opening = readLink(location);
  isLinkBroken = opening === undefined;
  opened = undefined;
  scope.scenario = (opening?.scenario ?? {}) as Scenario;
  scope.step = opening?.step ?? 0;
  renderHeader();
}

function currentFragment(): string {
  return fragmentFor(scope.scenario ?? {}, scope.step);
}

function writeAddress(): void {
  addressTimer = undefined;
  opened = currentFragment();
  isLinkBroken = false;
  tolerating(() => {
    history.replaceState(null, "", location.pathname + currentFragment());
  });
  renderHeader();
}

async function share(): Promise<void> {
  writeAddress();
  try {
    await navigator.clipboard.writeText(location.href.replace(/[?#].*/, "") + currentFragment());
    notice = t("app.copied");
  } catch {
    notice = t("app.copy-yourself");
  }
  renderHeader();
  setTimeout(() => {
    notice = "";
    renderHeader();
  }, NOTICE_MS);
}

function setTheme(theme: string | null): void {
  if (theme !== "light" && theme !== "dark") return;
  scope.setAttribute("theme", theme);
  document.documentElement.style.colorScheme = theme;
  renderHeader();
}

function toggleTheme(): void {
  const theme = scope.isDark ? "light" : "dark";
  setTheme(theme);
  tolerating(() => {
    localStorage.setItem(THEME_KEY, theme);
  });
}

/** In a sandboxed frame, storage and history throw. The page works as well without them. */
function tolerating(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
  }
}

function renderHeader(): void {
  const themeLabel = t(scope.isDark ? "app.to-light" : "app.to-dark");
  const content = html`
    <h1>${t("app.name")}</h1>
    ${isLinkBroken ? html`<p class="broken" role="alert">${t("app.broken-link")}</p>` : html`<p class="tagline">${t("app.tagline")}</p>`}
    <span role="status">${notice || nothing}</span>
    <button @click=${share}>${t("app.share")}</button>
    <button aria-label=${themeLabel} title=${themeLabel} @click=${toggleTheme}>
      ${icon(scope.isDark ? "sun" : "moon")}
    </button>
  `;
  render(content, header);
}

scope.ownsWheel = true;
scope.addEventListener("change", () => {
  opened ??= currentFragment();
  if (addressTimer === undefined && currentFragment() !== opened)
    addressTimer = setTimeout(writeAddress, ADDRESS_DELAY_MS);
});
window.addEventListener("hashchange", openAddress);
document.addEventListener("keydown", scope.handleKey);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", renderHeader);
tolerating(() => {
  setTheme(localStorage.getItem(THEME_KEY));
});
openAddress();

// WebKitGTK through its WebDriver, on a display of its own. Playwright drives only its own WebKit build.

import { spawn } from "node:child_process";
import { expect, host } from "./support.js";

const ELEMENT_KEY = "element-6066-11e4-a52e-4f735466cecf";

export async function openWebKit() {
  const vacated = await host();
  vacated.close();
  const { origin, port } = new URL(vacated.origin);
  const driver = spawn(
    "xvfb-run",
    ["-a", "-s", "-screen 0 1400x900x24", process.env.WEBKIT, `--port=${port}`],
    {
      detached: true,
      stdio: "ignore",
    },
  );
  let session = "/session";
  const send = async (path, body, method = body ? "POST" : "GET") => {
    const response = await fetch(origin + session + path, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  };
  const close = () => send("", undefined, "DELETE").finally(() => process.kill(-driver.pid));
  try {
    await expect(() => fetch(`${origin}/status`)).toPass({ timeout: 30_000 });
    session += `/${(await send("", { capabilities: {} })).sessionId}`;
    await send("/timeouts", { script: 60_000 });
    await send("/window/rect", { width: 1280, height: 800 });
  } catch (error) {
    process.kill(-driver.pid);
    throw error;
  }

  const evaluate = (work, ...args) =>
    send("/execute/sync", { script: `return (${work})(...arguments)`, args });
  /** Waits for an element of the site, or of the playground inside it. */
  const find = async (selector) => {
    const found = await evaluate(async (selector) => {
      for (;;) {
        const inside = document.querySelector("opti-scope")?.shadowRoot;
        const element = inside?.querySelector(selector) ?? document.querySelector(selector);
        if (element) return element;
        await new Promise((later) => setTimeout(later, 50));
      }
    }, selector);
    const at = `/element/${found[ELEMENT_KEY]}`;
    return {
      click: () => send(`${at}/click`, {}),
      type: (text) => send(`${at}/value`, { text }),
      evaluate: (work) => evaluate(work, found),
    };
  };
  return {
    goto: (url) => send("/url", { url }),
    screenshot: async () => Buffer.from(await send("/screenshot"), "base64"),
    evaluate,
    find,
    close,
  };
}

// The page, the element and the engine's module, as static files in dist/.

import * as fs from "node:fs";
import { join } from "node:path";
import { announce, root, runPackage } from "../shell.mjs";
import { GLUE, WASM } from "./engine.mjs";

export const DIST = join(root, "dist");
const FONT = "math.woff2";

/** @returns {Promise<void>} */
export async function buildSite() {
  announce("Bundling the page");
  fs.rmSync(DIST, { recursive: true, force: true });
  await bundle("optiscope", "www/optiscope.ts");
  await bundle("opti-scope", "www/element.ts");
  await bundle("site", "index.html");
  fs.copyFileSync(WASM, join(DIST, "optiscope.wasm"));
  // Node then takes the scripts for modules wherever the folder is copied to.
  fs.writeFileSync(join(DIST, "package.json"), '{ "type": "module" }\n');
  writeTypes();
  writeOneFileEdition();
}

/**
 * One script that needs no other, so that each can be copied and used alone.
 * @param {string} name
 * @param {string} input
 * @returns {Promise<void>}
 */
async function bundle(name, input) {
  const { build } = await import("vite");
  await build({
    root,
    base: "./",
    configFile: false,
    publicDir: false,
    logLevel: "warn",
    build: {
      emptyOutDir: false,
      modulePreload: false,
      cssTarget: ["chrome123", "firefox120", "safari17.5"],
      rolldownOptions: {
        input: join(root, input),
        preserveEntrySignatures: name === "site" ? false : "strict",
        output: {
          entryFileNames: `${name}.js`,
          assetFileNames: ({ names }) => (names[0]?.endsWith(".woff2") ? FONT : `${name}[extname]`),
        },
      },
    },
  });
}

/**
 * The declarations come from the TypeScript source, and the data types in them from Rust.
 * @returns {void}
 */
function writeTypes() {
  const flags = [
    "--ignoreConfig",
    "--declaration",
    "--emitDeclarationOnly",
    "--noCheck",
    "--rootDir",
    "www",
    "--outDir",
    DIST,
  ];
  runPackage("typescript/bin/tsc", [...flags, "www/optiscope.ts"]);
  fs.copyFileSync(join(GLUE, "optiscope.d.ts"), join(DIST, "engine/wasm.d.ts"));
  for (const [file, path] of Object.entries({
    "optiscope.d.ts": "./engine/wasm.js",
    "engine/boundary.d.ts": "./wasm.js",
  })) {
    fs.writeFileSync(join(DIST, file), read(file).replaceAll("#wasm", path));
  }
}

/**
 * From `file://` a page may fetch nothing, so this one carries it all.
 * @returns {void}
 */
function writeOneFileEdition() {
  const font = `data:font/woff2;base64,${read(FONT, "base64")}`;
  const script = read("site.js")
    .replace(FONT, font)
    .replaceAll("</script", "<\\/script")
    .replaceAll("<!--", "\\x3c!--");
  const engine = `<script type="application/wasm" id="optiscope-wasm">${read("optiscope.wasm", "base64")}</script>`;
  const page = read("index.html")
    .replace(/<link rel="stylesheet"[^>]*>/, () => `<style>${read("site.css")}</style>`)
    .replace(
      /<script type="module"[^>]*><\/script>/,
      () => `${engine}<script type="module">${script}</script>`,
    );
  fs.writeFileSync(join(DIST, "optiscope.html"), page);
}

/**
 * @param {string} file
 * @param {BufferEncoding} [encoding]
 * @returns {string}
 */
function read(file, encoding = "utf8") {
  return fs.readFileSync(join(DIST, file), encoding);
}

// The page, the element and the engine's module, as static files in dist/.

import * as fs from "node:fs";
import { join } from "node:path";
import { announce, root, runPackage } from "../shell.mjs";
import { GLUE, WASM } from "./engine.mjs";
import { FONT_LICENCE, buildFont } from "./font.mjs";

export const DIST = join(root, "dist");

/** @returns {Promise<void>} */
export async function buildSite() {
  announce("Bundling the page");
  fs.rmSync(DIST, { recursive: true, force: true });
  await buildFont();
  // This comes first, because its files are then replaced by those of the site proper.
  await bundle(
    "site",
    "index.html",
    { assetsInlineLimit: Infinity, license: { fileName: "licences.md" } },
    false,
  );
  writeOneFileEdition();
  await bundle("site", "index.html");
  await bundle("optiscope", "www/engine/optiscope.ts");
  await bundle("opti-scope", "www/element/opti-scope.ts");
  await bundle("cli", "cli/main.ts", { ssr: true });

  fs.writeFileSync(join(DIST, "cli.js"), `#!/usr/bin/env node\n${read("cli.js")}`);
  fs.chmodSync(join(DIST, "cli.js"), 0o755);
  fs.copyFileSync(WASM, join(DIST, "optiscope.wasm"));
  fs.appendFileSync(
    join(DIST, "licences.md"),
    `\n## STIX Two Math, subset (OFL-1.1)\n\n${fs.readFileSync(FONT_LICENCE, "utf8")}`,
  );
  // Node then takes the scripts for modules wherever the folder is copied to.
  fs.writeFileSync(join(DIST, "package.json"), '{ "type": "module" }\n');
  writeTypes();
}

/**
 * A script, and beside it any parts that it loads on demand, named after it.
 * @param {string} name
 * @param {string} input
 * @param {import("vite").BuildEnvironmentOptions} [options]
 * @param {boolean} [codeSplitting]
 * @returns {Promise<void>}
 */
async function bundle(name, input, options = {}, codeSplitting = true) {
  const { build } = await import("vite");
  await build({
    root,
    base: "./",
    configFile: false,
    publicDir: false,
    logLevel: "warn",
    ssr: { noExternal: true },
    build: {
      emptyOutDir: false,
      modulePreload: false,
      // The one-file edition is a single large script by design.
      chunkSizeWarningLimit: 1_000,
      cssTarget: ["chrome123", "firefox120", "safari17.5"],
      rolldownOptions: {
        input: join(root, input),
        preserveEntrySignatures: name === "site" ? false : "allow-extension",
        output: {
          codeSplitting,
          entryFileNames: `${name}.js`,
          chunkFileNames: `${name}-[name].js`,
          assetFileNames: ({ names }) =>
            names[0]?.endsWith(".css") ? "site.css" : "[name][extname]",
        },
      },
      ...options,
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
    "www/engine",
    "--outDir",
    DIST,
  ];
  runPackage("typescript/bin/tsc", [...flags, "www/engine/optiscope.ts"]);
  fs.copyFileSync(join(GLUE, "optiscope.d.ts"), join(DIST, "wasm.d.ts"));
  for (const file of fs.readdirSync(DIST).filter((name) => name.endsWith(".d.ts")))
    fs.writeFileSync(join(DIST, file), read(file).replaceAll("#wasm", "./wasm.js"));
}

/**
 * From `file://` a page may fetch nothing, so this one carries it all.
 * @returns {void}
 */
function writeOneFileEdition() {
  const script = read("site.js")
    .replaceAll("</script", "<\\/script")
    .replaceAll("<!--", "\\x3c!--");
  const engine = `<script type="application/wasm" id="optiscope-wasm">${fs.readFileSync(WASM, "base64")}</script>`;
  const page = read("index.html")
    .replace(/<script id="one-file-fallback">.*?<\/script>/s, "")
    .replace(/<link rel="stylesheet"[^>]*>/, () => `<style>${read("site.css")}</style>`)
    .replace(
      /<script type="module"[^>]*><\/script>/,
      () => `${engine}<script type="module">${script}</script>`,
    );
  fs.writeFileSync(join(DIST, "optiscope.html"), page);
}

/**
 * @param {string} file
 * @returns {string}
 */
function read(file) {
  return fs.readFileSync(join(DIST, file), "utf8");
}

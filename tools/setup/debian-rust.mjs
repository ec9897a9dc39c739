// A Rust toolchain with the wasm32 target, made from Debian 12's packages.
//
// Debian's `rustc-web` conflicts with rustup, so it is unpacked into the cache, not installed.
// It has no standard library for wasm32, so one is compiled from the matching source package.

import * as fs from "node:fs";
import { basename, join } from "node:path";
import { cache, output, putFirstOnPath, run, which } from "../shell.mjs";
import { aptInstall } from "./apt.mjs";

const home = join(cache, "debian-rust");
const launchers = join(home, "bin");
const finished = join(home, "finished");

const RUNTIME = ["lld-22", "libllvm22", "libgit2-1.5", "libssh2-1", "libcurl4", "libsqlite3-0"];
const TOOLS = ["rustc-web", "cargo-web", "rust-web-clippy", "rustfmt-web", "rust-web-src"];
const NATIVE_LIBRARY = "libstd-rust-web-dev";

/**
 * Switches to the toolchain that an earlier run made, if it is there and still works.
 * @returns {boolean}
 */
export function useDebianRust() {
  const works = fs.existsSync(finished) && output(join(launchers, "rustc"), ["--version"]);
  if (works) putFirstOnPath(launchers);
  return Boolean(works);
}

/**
 * Makes the toolchain and switches to it. False where Debian's packages are not to be had.
 * @param {string} target
 * @returns {boolean}
 */
export function makeDebianRust(target) {
  if (!aptInstall(RUNTIME)) return false;
  const dependencies = output("apt-cache", ["depends", NATIVE_LIBRARY]) ?? "";
  const sharedLibrary = /Depends: (libstd-rust-web-\S+)/.exec(dependencies)?.[1];
  const linker = which("lld-22");
  if (!sharedLibrary || !linker) return false;

  const scratch = join(home, "scratch");
  fs.rmSync(home, { recursive: true, force: true });
  fs.mkdirSync(scratch, { recursive: true });

  run("apt-get", ["download", "-qq", ...TOOLS, NATIVE_LIBRARY, sharedLibrary], { cwd: scratch });
  for (const archive of fs.readdirSync(scratch)) run("dpkg", ["-x", join(scratch, archive), home]);
  writeLaunchers(linker);
  putFirstOnPath(launchers);
  compileStandardLibrary(target, scratch);

  fs.rmSync(scratch, { recursive: true });
  fs.writeFileSync(finished, "");
  return true;
}

/**
 * The unpacked programs need to be told where their shared libraries are.
 * @param {string} linker
 * @returns {void}
 */
function writeLaunchers(linker) {
  const libraries = join("usr/lib", output("gcc", ["-print-multiarch"]) ?? "");
  fs.mkdirSync(launchers);
  for (const program of fs.readdirSync(join(home, "usr/bin"))) {
    const script = [
      "#!/bin/sh",
      'here="${0%/*}"',
      `export LD_LIBRARY_PATH="$here/../${libraries}\${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"`,
      `exec "$here/../usr/bin/${program}" "$@"`,
    ];
    fs.writeFileSync(join(launchers, program), script.join("\n") + "\n", { mode: 0o755 });
  }
  fs.rmSync(join(launchers, "rust-lld"), { force: true });
  fs.symlinkSync(linker, join(launchers, "rust-lld"));
}

/**
 * Builds an empty crate with `build-std`, and keeps the libraries that this leaves behind.
 * @param {string} target
 * @param {string} scratch
 * @returns {void}
 */
function compileStandardLibrary(target, scratch) {
  const crate = join(scratch, "empty");
  const artefacts = join(crate, "target");
  run("cargo", ["new", "--quiet", "--lib", "--vcs", "none", crate]);
  run("cargo", ["build", "--release", "--target", target, "-Zbuild-std=std,panic_abort,test"], {
    cwd: crate,
    env: {
      ...process.env,
      CARGO_TARGET_DIR: artefacts,
      RUSTC_BOOTSTRAP: "1",
      RUSTFLAGS: "-Zforce-unstable-if-unmarked -Cembed-bitcode=yes",
    },
  });

  const built = join(artefacts, target, "release");
  const installed = join(home, "usr/lib/rustlib", target, "lib");
  fs.mkdirSync(installed, { recursive: true });
  for (const file of fs.readdirSync(built, { recursive: true, encoding: "utf8" })) {
    const name = basename(file);
    if (/\.(rlib|rmeta)$/.test(name) && !name.startsWith("libempty")) {
      fs.copyFileSync(join(built, file), join(installed, name));
    }
  }
}

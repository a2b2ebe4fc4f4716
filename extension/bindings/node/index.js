"use strict";

const fs = require("node:fs");
const path = require("node:path");

const prebuilt = path.join(__dirname, "prebuilt");

/** Whether this process runs on musl, as on Alpine, where a file built for glibc cannot load. */
function isOnMusl() {
  // Deno has no build for musl, and would ask its user for leave to look.
  if (process.platform !== "linux" || process.versions.deno) return false;
  try {
    return /\/(ld-musl-|libc\.musl-)/.test(fs.readFileSync("/proc/self/maps", "latin1"));
  } catch {
    return false;
  }
}

/** As the folders of a download are named. */
function nameOfPlatform() {
  return `${process.platform}-${process.arch}${isOnMusl() ? "-musl" : ""}`;
}

/** @type {typeof import("./index").getLoadablePath} */
function getLoadablePath() {
  const folder = fs.existsSync(prebuilt) ? path.join(prebuilt, nameOfPlatform()) : __dirname;
  if (process.platform === "win32") return path.join(folder, "densest.dll");
  return path.join(folder, process.platform === "darwin" ? "densest.dylib" : "densest.so");
}

/** @type {typeof import("./index").load} */
function load(db) {
  const file = getLoadablePath();
  if (fs.existsSync(file)) {
    db.loadExtension(file);
  } else if (fs.existsSync(prebuilt)) {
    throw new Error(
      `This tarball of sqlite-densest has no file for ${nameOfPlatform()}, only for ` +
        `${fs.readdirSync(prebuilt).join(", ")}. Install it from source, or use sqlite-densest-wasm.`,
    );
  } else {
    // Not `npm rebuild`, which on npm 12 reports success and builds nothing until the script is approved.
    throw new Error(
      "sqlite-densest is not built, as when install scripts are blocked, which is the default from npm 12. " +
        `Run: node "${path.join(__dirname, "build.js")}"`,
    );
  }
}

module.exports = { getLoadablePath, load };

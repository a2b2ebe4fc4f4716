"use strict";

const fs = require("node:fs");
const path = require("node:path");

const prebuilt = path.join(__dirname, "prebuilt");

/** @type {typeof import("./index").getLoadablePath} */
function getLoadablePath() {
  const { platform, arch } = process;
  const folder = fs.existsSync(prebuilt) ? path.join(prebuilt, `${platform}-${arch}`) : __dirname;
  return path.join(
    folder,
    platform === "win32" ? "densest.dll" : platform === "darwin" ? "densest.dylib" : "densest.so",
  );
}

/** @type {typeof import("./index").load} */
function load(db) {
  if (fs.existsSync(getLoadablePath())) {
    db.loadExtension(getLoadablePath());
  } else if (fs.existsSync(prebuilt)) {
    throw new Error(
      `This tarball of sqlite-densest has no file for ${process.platform}-${process.arch}, only for ` +
        `${fs.readdirSync(prebuilt).join(", ")}. Install it from source, or use sqlite-densest-wasm.`,
    );
  } else {
    throw new Error("sqlite-densest is not built, as when install scripts are off. Run: npm rebuild sqlite-densest");
  }
}

module.exports = { getLoadablePath, load };

"use strict";

const fs = require("node:fs");
const path = require("node:path");

/** @type {typeof import("./index").getLoadablePath} */
function getLoadablePath() {
  return path.join(__dirname, "densest.so");
}

/** @type {typeof import("./index").load} */
function load(db) {
  if (!fs.existsSync(getLoadablePath())) {
    throw new Error("sqlite-densest is not built, as when install scripts are off. Run: npm rebuild sqlite-densest");
  }
  db.loadExtension(getLoadablePath());
}

module.exports = { getLoadablePath, load };

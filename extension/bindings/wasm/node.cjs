// For programs that require sql.js, whose export is the function itself.
"use strict";

/** @param {import("./index.mjs", { with: { "resolution-mode": "import" } }).Config} [config] */
async function initSqlJs(config) {
  return (await import("./node.mjs")).default(config);
}

module.exports = initSqlJs;
module.exports.default = initSqlJs;

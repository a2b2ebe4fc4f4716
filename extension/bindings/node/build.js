// Builds the extension when the package is installed.
"use strict";

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { getLoadablePath } = require("./index");

/** @param {string[]} args */
function cmake(...args) {
  const { error, status } = spawnSync("cmake", args, { stdio: "inherit" });
  if (error) throw new Error("sqlite-densest is built from source. Install cmake, make and g++.");
  if (status !== 0) throw new Error("sqlite-densest could not be built; the cause is shown above.");
}

const root = path.resolve(__dirname, "..", "..", "..");
const build = path.join(root, "build-node");
try {
  cmake("-S", root, "-B", build, "-DDENSEST_TESTS=OFF");
  cmake("--build", build, "--target", "densest", "--parallel", String(Math.max(1, os.cpus().length)));
  fs.copyFileSync(path.join(build, path.basename(getLoadablePath())), getLoadablePath());
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  fs.rmSync(build, { recursive: true, force: true });
}

// Node cannot fetch a file, so it reads the WebAssembly itself.
import { readFile } from "node:fs/promises";

import initialise from "./index.mjs";

/** @param {import("./index.mjs").Config} config */
export default async function initSqlJs(config = {}) {
  const place = config.locateFile?.("sqlite.wasm") ?? new URL("sqlite.wasm", import.meta.url);
  return initialise({ wasmBinary: config.wasmBinary ?? (await readFile(place)) });
}

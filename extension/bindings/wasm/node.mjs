// Node cannot fetch a file, so it reads the WebAssembly itself.
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";

import initialise from "./index.mjs";

/** @param {import("./index.mjs").Config} config */
export default async function initSqlJs(config = {}) {
  const folder = fileURLToPath(new URL(".", import.meta.url));
  const place = String(config.locateFile?.("sqlite.wasm", folder) ?? `${folder}sqlite.wasm`);
  const path = place.startsWith("file:") ? fileURLToPath(place) : place;
  return initialise({ wasmBinary: config.wasmBinary ?? (await readFile(path)) });
}

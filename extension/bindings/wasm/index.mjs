// The API of sql.js, on a SQLite with the extension linked in.
import { Connection } from "./connection.mjs";
import { Handle } from "./handle.mjs";
import instantiate from "./sqlite.mjs";
import { bytesIn } from "./values.mjs";

/** @param {ArrayLike<number> | ArrayBuffer | null} [file] */
function bytesOfFile(file) {
  if (file === undefined || file === null) return undefined;
  const bytes = file instanceof ArrayBuffer ? new Uint8Array(file) : bytesIn(file);
  if (!bytes) throw new TypeError("A database opens from a Uint8Array, an ArrayBuffer or an array of bytes");
  return bytes;
}

/**
 * @param {import("./index.mjs").Config} config
 * @returns {Promise<import("./index.mjs").SqlJsStatic>}
 */
export default async function initSqlJs(config = {}) {
  const module = await instantiate({ ...config });
  return {
    Database: class Database extends Connection {
      /** @param {ArrayLike<number> | ArrayBuffer | null} [file] */
      constructor(file) {
        super(new Handle(module, bytesOfFile(file)));
      }
    },
  };
}

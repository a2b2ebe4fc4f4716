// The core of the API of sql.js, on a SQLite with the extension linked in.
import { Connection } from "./connection.mjs";
import instantiate from "./sqlite.mjs";

/**
 * @param {import("./index.mjs").Config} config
 * @returns {Promise<import("./index.mjs").SqlJsStatic>}
 */
export default async function initSqlJs(config = {}) {
  const module = await instantiate({ ...config });
  return {
    Database: class Database extends Connection {
      /** @param {Uint8Array | ArrayBuffer} [bytes] */
      constructor(bytes) {
        super(module, bytes instanceof ArrayBuffer ? new Uint8Array(bytes) : bytes);
      }
    },
  };
}

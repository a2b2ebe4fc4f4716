// Holds the database and runs all SQL, so that the page stays live. Every reply carries the bytes of the schemas that
// the request changed. So the page can end this worker at any time, and start another with nothing lost.
import instantiate from "../../bindings/wasm/sqlite.mjs";
import { comparisonFor } from "../model/filters.mjs";
import { messageOf, quoted } from "../model/text.mjs";
import { answer } from "./answers.mjs";
import { attach } from "./databases.mjs";
import { matchColumns } from "./matches.mjs";
import { Store } from "./store.mjs";
import { importText } from "./text_files.mjs";

/** @import { Reply, Requests, Snapshots } from "../types.d.mts" */

/** @type {Promise<Store>} */
let starting;

/** @param {{ wasmBinary: Uint8Array, snapshots: Snapshots }} state */
async function start({ wasmBinary, snapshots }) {
  const store = new Store(await instantiate({ wasmBinary, locateFile: String }));
  await store.restore(snapshots);
  return store;
}

/**
 * @param {Store} store
 * @returns {Requests}
 */
const requestsOn = (store) => ({
  attach: (file) => attach(store, file),
  importText: (request) => importText(store, request),
  answer: (request) => answer(store, request),
  match: (request) => matchColumns(store, request),
  compare: ({ filter, table }) => comparisonFor(filter, table, store.select),
  select: (sql) => store.db.exec(sql)[0] ?? { columns: [], values: [] },
  discard({ schema, tables }) {
    const isAttached = store.select("SELECT name FROM pragma_database_list").some(([name]) => name === schema);
    if (schema && isAttached) store.db.run(`DETACH ${quoted(schema)}`);
    for (const table of tables) store.db.run(`DROP TABLE IF EXISTS ${table}`);
  },
});

/**
 * A request takes effect whole or not at all. If one fails with its work half done, this worker is spoilt.
 * @param {keyof Requests} name
 * @param {never} argument
 * @returns {Promise<Reply>}
 */
async function serve(name, argument) {
  const store = await starting;
  try {
    const result = await requestsOn(store)[name](argument);
    if (store.isInTransaction) store.db.run("COMMIT");
    const changes = store.takeChanges();
    return { result, changes, tables: Object.keys(changes).length > 0 ? store.tables() : undefined };
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) throw error;
    if (store.isInTransaction) store.db.run("ROLLBACK");
    return { error: messageOf(error), isSpoilt: store.changedSchemas().length > 0 };
  }
}

/** @param {MessageEvent<Parameters<typeof start>[0] | { name: keyof Requests, argument: never }>} event */
self.onmessage = async ({ data }) => {
  if ("wasmBinary" in data) {
    starting = start(data);
  } else {
    self.postMessage(
      await serve(data.name, data.argument).catch((error) => ({ error: messageOf(error), isSpoilt: true })),
    );
  }
};

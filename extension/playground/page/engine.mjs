// The page's side of the worker. Nothing can interrupt WebAssembly from outside, so to stop a request the worker is
// ended. The data is safe from that, since its bytes are kept here as they stood after the last request that ended well.

/** @import { Reply, Requests, Snapshots, Table } from "../types.d.mts" */

export class Stopped extends Error {}

/** Takes one request at a time: a new one stops the one at work. */
export class Engine {
  /** @type {Table[]} All that the database has. */
  tables = [];
  /** Rises whenever the data changes. */
  version = 0;
  #wasmBinary;
  #script;
  /** @type {Snapshots} */
  #snapshots = {};
  /** @type {Worker | undefined} */
  #worker;
  /** @type {((error: Error) => void) | undefined} Set while a request is at work. */
  #abandon;

  /**
   * @param {Uint8Array} wasmBinary
   * @param {string} script
   */
  constructor(wasmBinary, script) {
    this.#wasmBinary = wasmBinary;
    this.#script = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  }

  /**
   * @template {keyof Requests} Name
   * @param {Name} name
   * @param {Parameters<Requests[Name]>[0]} argument
   * @returns {Promise<Awaited<ReturnType<Requests[Name]>>>}
   */
  ask(name, argument) {
    this.stop();
    const worker = this.#worker ?? this.#start();
    return new Promise((resolve, reject) => {
      this.#abandon = reject;
      worker.onerror = (event) => this.#end(new Error(event.message));
      worker.onmessage = (/** @type {MessageEvent<Reply>} */ { data }) => {
        if ("error" in data && data.isSpoilt) return this.#end(new Error(data.error));
        this.#abandon = undefined;
        if ("error" in data) return reject(new Error(data.error));
        Object.assign(this.#snapshots, data.changes);
        if (data.tables) {
          this.tables = data.tables;
          ++this.version;
        }
        resolve(/** @type {never} */ (data.result));
      };
      worker.postMessage({ name, argument });
    });
  }

  stop() {
    if (this.#abandon) this.#end(new Stopped());
  }

  /** @param {string} id */
  table(id) {
    return this.tables.find((table) => table.id === id);
  }

  #start() {
    this.#worker = new Worker(this.#script);
    this.#worker.postMessage({ wasmBinary: this.#wasmBinary, snapshots: this.#snapshots });
    return this.#worker;
  }

  /** @param {Error} cause */
  #end(cause) {
    if (this.#worker) {
      this.#worker.onmessage = null; // a reply may be on its way
      this.#worker.terminate();
    }
    this.#abandon?.(cause);
    this.#worker = undefined;
    this.#abandon = undefined;
  }
}

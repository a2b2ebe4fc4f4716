// The page's side of the worker.
import { byId } from "./dom.mjs";

/** @import { Data, Requests } from "./types.d.mts" */

export class Cancelled extends Error {}

/** Takes one request at a time: a new one cancels the one at work. */
export class Engine {
  #wasmBinary = Uint8Array.from(atob(byId("wasm").textContent ?? ""), (letter) => letter.charCodeAt(0));
  #script = URL.createObjectURL(new Blob([byId("worker").textContent ?? ""], { type: "text/javascript" }));
  /** @type {Worker | undefined} */
  #worker;
  /** @type {((error: Error) => void) | undefined} */
  #abandon;
  /** @type {Data} */
  #data = { texts: [] };

  /** @param {Data} data */
  open(data) {
    this.cancel();
    this.#data = data;
    return this.#ask("open", data);
  }

  /**
   * After a cancel, this first makes the database again.
   * @template {"check" | "run"} Name
   * @param {Name} name
   * @param {Parameters<Requests[Name]>[0]} argument
   */
  async ask(name, argument) {
    this.cancel();
    if (!this.#worker) await this.#ask("open", this.#data);
    return this.#ask(name, argument);
  }

  /** Nothing can interrupt WebAssembly from outside, so this ends the worker. */
  cancel() {
    this.#end(new Cancelled());
  }

  /** @param {Error} cause */
  #end(cause) {
    if (!this.#abandon) return;
    this.#worker?.terminate();
    this.#abandon(cause);
    this.#worker = this.#abandon = undefined;
  }

  /**
   * @template {keyof Requests} Name
   * @param {Name} name
   * @param {Parameters<Requests[Name]>[0]} argument
   * @returns {Promise<Awaited<ReturnType<Requests[Name]>>>}
   */
  #ask(name, argument) {
    if (!this.#worker) {
      this.#worker = new Worker(this.#script);
      this.#worker.postMessage({ wasmBinary: this.#wasmBinary });
    }
    const worker = this.#worker;
    return new Promise((resolve, reject) => {
      this.#abandon = reject;
      worker.onerror = (event) => this.#end(new Error(event.message));
      worker.onmessage = ({ data }) => {
        this.#abandon = undefined;
        if ("error" in data) reject(new Error(data.error));
        else resolve(data.result);
      };
      worker.postMessage({ name, argument });
    });
  }
}

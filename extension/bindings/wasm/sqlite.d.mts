// What Emscripten makes of CMakeLists.txt. A pointer is a number, and a 64-bit integer a bigint.
import type { Config } from "./index.mjs";

export interface Module {
  [call: `_sqlite3_${string}`]: (...values: (number | bigint)[]) => number;
  /** Replaced whenever the memory grows. */
  HEAPU8: Uint8Array;
  getValue(pointer: number, type: "*"): number;
  UTF8ToString(pointer: number): string;
  /** Gives a slot that C can call. The signature has a letter for the result and for each parameter. */
  addFunction(callback: (...values: any[]) => unknown, signature: string): number;
  removeFunction(slot: number): void;
}

export default function instantiate(config?: Config): Promise<Module>;

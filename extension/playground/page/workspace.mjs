// The one state of the page: which data is loaded, how it is read, and what is asked. Views only show it. Every
// action changes it, and then `#refresh` brings the answer in line.
import { defaultOptions, questionsFor, sqlFor } from "../model/questions.mjs";
import { newReading } from "../model/roles.mjs";
import { withoutAdvice } from "../model/settings.mjs";
import { checkSql } from "../model/sources.mjs";
import { messageOf, tableId } from "../model/text.mjs";
import { doubtOfNetwork, doubtOfSets } from "./doubts.mjs";
import { Stopped } from "./engine.mjs";
import { explainError, findingsOf } from "./findings.mjs";
import { FileFault, Library } from "./library.mjs";
import { curesOfFormat, needOf } from "./needs.mjs";
import { originOfFile, originOfQuestion, originOfTyped } from "./origins.mjs";

/** @import { QueryExecResult } from "../../bindings/wasm/index.mjs" */
/** @import { Answer, Cure, DataFile, Finding, Inquiry, Outcome, Reading } from "../types.d.mts" */
/** @import { Engine } from "./engine.mjs" */

const PREVIEW_ROWS = 20;
const sample = (/** @type {string} */ name) => tableId("samples", name);

/** @type {Record<string, Partial<Reading>>} */
export const samples = {
  "co-authors": { table: sample("authorship"), kind: "memberships", columns: { set_id: "paper", element: "author" } },
  "shopping baskets": {
    table: sample("sales"),
    kind: "memberships",
    columns: { set_id: "basket", element: "product" },
    filter: { column: "quantity", test: ">", value: "0" },
  },
  "a water network": {
    table: sample("pipes"),
    kind: "arcs",
    columns: { source: "source", target: "target", lower: "lower", upper: "upper" },
    sides: { supplies: { table: sample("places"), columns: { node: "node", supply: "supply" } } },
  },
};

export class Workspace {
  /** @type {QueryExecResult | undefined} The first rows of the table that is being read. */
  preview;
  /** @type {Finding[]} */
  findings = [];
  /** @type {Outcome | undefined} */
  outcome;
  /** What the worker is doing, or "". */
  activity = "";
  /** Something that befell the user's SQL or files, beside the outcome. */
  notice = "";
  /** The SQL that the pickers give. */
  writtenSql = "";
  /** @type {string | undefined} What the user has typed over that. */
  draft;
  /** @type {string[]} All that the user has typed before, the latest first. */
  typed = [];
  #isRunningTyped = false;
  #nRefreshes = 0;
  /** @type {{ key: string, rows: QueryExecResult } | undefined} The last check, which a new question need not repeat. */
  #checked;
  #show;

  /**
   * @param {Engine} engine
   * @param {() => void} show
   */
  constructor(engine, show) {
    this.engine = engine;
    this.library = new Library(engine);
    /** The file that is being asked about. */
    this.file = this.library.samples;
    this.#show = show;
  }

  get sql() {
    return this.draft ?? this.writtenSql;
  }

  /**
   * Changes the data, the reading or the question. The SQL is written anew, and what was typed is kept in `typed`.
   * @param {() => unknown} apply
   */
  change(apply) {
    this.#remember();
    this.draft = undefined;
    apply();
    return this.#refresh();
  }

  /** @param {string} title */
  trySample(title) {
    return this.change(() => {
      this.file = this.library.samples;
      this.file.reading = newReading(structuredClone(samples[title]));
      this.file.options = defaultOptions();
    });
  }

  /** @param {File[]} chosen */
  async addFiles(chosen) {
    this.#doing("Reading…");
    const copies = await Promise.all(chosen.map((file) => file.arrayBuffer().catch(() => undefined)));
    await this.change(() => {
      for (const [at, bytes] of copies.entries()) {
        const isDatabase = new TextDecoder().decode(bytes?.slice(0, 16)) === "SQLite format 3\0";
        this.file = this.library.add(chosen[at].name, new Blob([bytes ?? ""]), isDatabase);
        if (!bytes)
          Object.assign(this.file, {
            isRead: true,
            fault: "The browser could not read it. It may be a folder, or too large.",
          });
      }
    });
  }

  /** @param {DataFile} file */
  removeFile(file) {
    return this.change(() => {
      this.library.remove(file);
      if (this.file === file) this.file = this.library.files.at(-1) ?? this.library.samples;
    });
  }

  /** @param {string} sql */
  type(sql) {
    this.draft = sql === this.writtenSql ? undefined : sql;
    this.#show();
  }

  /** @param {string} sql Of `typed`. */
  recall(sql) {
    this.#remember();
    this.type(sql);
  }

  run() {
    this.#remember();
    return this.#refresh();
  }

  cancel() {
    this.engine.stop();
  }

  #remember() {
    const { draft } = this;
    if (draft?.trim()) this.typed = [draft, ...this.typed.filter((sql) => sql !== draft)];
  }

  /** @param {string} activity */
  #doing(activity) {
    this.activity = activity;
    this.#show();
  }

  /** A later call stops this one, at whichever request it awaits. */
  async #refresh() {
    const turn = ++this.#nRefreshes;
    const typedSql = this.draft;
    this.notice = this.#isRunningTyped ? "Your earlier SQL was stopped before its end, and changed nothing." : "";
    this.#isRunningTyped = false;
    this.engine.stop();
    this.outcome = undefined;
    this.findings = [];
    this.#doing("Working…");
    try {
      await this.library.catchUp((file) => this.#doing(`Reading ${file.name}…`));
      await (typedSql === undefined ? this.#answerQuestion() : this.#answerTyped(typedSql));
    } catch (error) {
      if (turn !== this.#nRefreshes) return;
      this.outcome ??= this.#failure(error, typedSql !== undefined);
    }
    this.#isRunningTyped = false;
    this.#doing("");
  }

  /**
   * @param {unknown} error
   * @param {boolean} isTyped
   * @returns {Outcome}
   */
  #failure(error, isTyped) {
    if (error instanceof Stopped)
      return { type: "stopped", text: "Cancelled. Your data is as it was before.", origin: "", cures: [] };
    const message = messageOf(error);
    if (isTyped) return { type: "error", text: message, origin: "Your SQL failed, and changed nothing.", cures: [] };
    const file = error instanceof FileFault ? error.file : this.file;
    const explained =
      error instanceof FileFault
        ? { text: withoutAdvice(message), cures: curesOfFormat(file, message) }
        : explainError(file, message);
    return { type: "error", origin: originOfFile(file), ...explained };
  }

  /** The question with all that it needs, unless the user must first say more. It also writes the SQL for it. */
  #inquiry() {
    const { file } = this;
    const offered = questionsFor(file.reading.kind);
    if (!offered.includes(file.question)) file.question = offered[0] ?? "";
    const { question, options, reading } = file;
    const inquiry = needOf(this) ? undefined : { question, options, reading, names: this.library.sqlNames() };
    this.writtenSql = inquiry ? sqlFor(inquiry) : "";
    return inquiry;
  }

  async #loadPreview() {
    const table = this.file.fault ? undefined : this.engine.table(this.file.reading.table);
    if (!table || String(table.columns) !== String(this.preview?.columns)) this.preview = undefined;
    if (table) this.preview = await this.engine.ask("select", `SELECT * FROM ${table.id} LIMIT ${PREVIEW_ROWS}`);
  }

  async #answerQuestion() {
    if (!this.library.entries.includes(this.file)) this.file = this.library.samples;
    const inquiry = this.#inquiry();
    this.#doing("Checking the data…");
    await this.#loadPreview();
    const need = needOf(this);
    if (need) this.outcome = { ...need, origin: originOfFile(this.file) };
    if (!inquiry) return;
    const version = this.engine.version;
    await this.library.suitColumnsTo(inquiry.reading);
    if (this.engine.version !== version) await this.#loadPreview();
    const doubt = (await doubtOfNetwork(this.engine, inquiry)) ?? (await this.#check(inquiry));
    if (doubt) {
      this.outcome = { ...doubt, origin: originOfFile(this.file) };
      return;
    }
    this.#doing("Solving…");
    const answer = await this.engine.ask("answer", { sql: this.writtenSql, inquiry, isTyped: false });
    const origin = originOfQuestion(this);
    this.outcome = { type: "answer", answer, origin, question: inquiry.question, cures: this.#waysFurther(answer) };
  }

  /** @param {string} sql */
  async #answerTyped(sql) {
    const inquiry = this.#inquiry();
    const version = this.engine.version;
    this.#isRunningTyped = true;
    this.#doing("Running your SQL…");
    const answer = await this.engine.ask("answer", { sql, inquiry, isTyped: true });
    this.#isRunningTyped = false;
    const hasChanged = this.engine.version !== version;
    for (const id of hasChanged ? answer.written : []) this.library.edited.add(id);
    this.outcome = { type: "answer", answer, origin: originOfTyped(this, answer), cures: [] };
    this.#inquiry();
    if (hasChanged) await this.#loadPreview();
  }

  /**
   * Sets the findings, unless there is a doubt to settle first.
   * @param {Inquiry} inquiry
   */
  async #check(inquiry) {
    const sql = checkSql(inquiry);
    const key = `${this.engine.version} ${sql}`;
    if (this.#checked?.key !== key) this.#checked = { key, rows: await this.engine.ask("select", sql) };
    const table = this.engine.table(inquiry.reading.table);
    const doubt = table && doubtOfSets(inquiry, table, this.#checked.rows);
    if (table && this.preview && !doubt) this.findings = findingsOf(this.file, table, this.preview, this.#checked.rows);
    return doubt;
  }

  /**
   * @param {Answer} answer
   * @returns {Cure[]}
   */
  #waysFurther({ summary }) {
    const { options } = this.file;
    if (summary.cutShortBy === "top")
      return [{ label: "Show more", apply: () => (options.top = String(2 * Number(options.top))) }];
    const harder = String(Math.max(1, 10 * Number(options.effort)));
    return summary.cutShortBy ? [{ label: "Search ten times as hard", apply: () => (options.effort = harder) }] : [];
  }
}

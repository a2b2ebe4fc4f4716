// The one state of the page: which data is loaded, how it is read, and what is asked. Views only show it. Every
// action changes it, and then `#refresh` brings the answer in line.
import { isFiltered } from "../model/filters.mjs";
import { defaultOptions, questionsFor, sqlFor } from "../model/questions.mjs";
import { newReading, unfilledRoles } from "../model/roles.mjs";
import { withoutAdvice } from "../model/settings.mjs";
import { checkSql, straysSql } from "../model/sources.mjs";
import { messageOf } from "../model/text.mjs";
import { doubtOfFilter, doubtOfIds, doubtOfNumbers } from "./doubts.mjs";
import { Stopped } from "./engine.mjs";
import { explainError, findingsOf } from "./findings.mjs";
import { FileFault, Library, StaleColumn } from "./library.mjs";
import { curesOfFormat, needOf } from "./needs.mjs";
import { originOfFile, originOfQuestion, originOfTyped } from "./origins.mjs";
import { samples } from "./samples.mjs";

/** @import { QueryExecResult } from "../../bindings/wasm/index.mjs" */
/** @import { Answer, Cure, DataFile, Finding, Inquiry, Outcome, Table } from "../types.d.mts" */
/** @import { Engine } from "./engine.mjs" */

const PREVIEW_ROWS = 20;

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
  /** @type {string | undefined} The SQL of the last run, if that changed the data. */
  #applied;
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
    const sample = samples[title];
    return this.change(() => {
      if ("file" in sample) {
        const added = this.library.files.find((file) => file.content === sample.file);
        this.file = added ?? this.library.add(sample.file.name, sample.file, false);
      } else {
        this.file = Object.assign(this.library.samples, {
          question: sample.question,
          reading: newReading(structuredClone(sample.reading)),
          options: { ...defaultOptions(), ...sample.options },
        });
      }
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
    const remove = () => {
      this.library.remove(file);
      if (this.file === file) this.file = this.library.files.at(-1) ?? this.library.samples;
    };
    if (!this.library.isEdited(file)) return this.change(remove);
    return this.#confirm(`Your SQL has changed ${file.name}, and only this page has those changes.`, [
      { label: "Discard them, and the file", apply: remove },
      { label: "Keep it", apply() {} },
    ]);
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
    const { draft } = this;
    this.#remember();
    if (draft === undefined || draft !== this.#applied) return this.#refresh();
    return this.#confirm("This SQL has just changed your data. Another run would change it a second time.", [
      { label: "Do it again", apply: () => (this.draft = draft) },
    ]);
  }

  cancel() {
    this.engine.stop();
  }

  /**
   * Puts a question in the place of the answer, and stops any work that would replace it.
   * @param {string} text
   * @param {Cure[]} cures
   */
  async #confirm(text, cures) {
    ++this.#nRefreshes;
    this.engine.stop();
    this.findings = [];
    this.outcome = { type: "request", text, origin: "", cures };
    this.#doing("");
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
    if (error instanceof StaleColumn) {
      const again = {
        label: "Read the file again, and keep my changes in a copy",
        apply: () => (error.file.isRead = false),
      };
      const asItIs = { label: "Use the table as it is", apply: () => delete error.file.imported?.names };
      return { type: "request", text: message, origin: originOfFile(error.file), cures: [again, asItIs] };
    }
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
    const isReady = !needOf(this) && (!isFiltered(reading) || reading.filter.condition);
    const columns = this.engine.table(reading.table)?.columns ?? [];
    const inquiry = isReady ? { question, options, reading, columns, names: this.library.sqlNames() } : undefined;
    this.writtenSql = inquiry ? sqlFor(inquiry) : "";
    return inquiry;
  }

  async #loadPreview() {
    const table = this.file.fault ? undefined : this.engine.table(this.file.reading.table);
    if (!table || String(table.columns) !== String(this.preview?.columns)) this.preview = undefined;
    if (table) this.preview = await this.engine.ask("select", `SELECT * FROM ${table.id} LIMIT ${PREVIEW_ROWS}`);
  }

  /** What the user must say before the question can be written, in the order in which it is best asked. */
  async #doubt() {
    const { engine, file } = this;
    const { reading } = file;
    const table = file.isRead && !file.fault && engine.table(reading.table);
    if (!table || !reading.kind || unfilledRoles(reading.kind, reading.columns, table).length > 0) return needOf(this);
    const version = engine.version;
    await this.library.suitColumnsTo(reading);
    if (engine.version !== version) await this.#loadPreview();
    return needOf(this) ?? (await doubtOfNumbers(engine, reading)) ?? doubtOfFilter(engine, reading);
  }

  async #answerQuestion() {
    if (!this.library.entries.includes(this.file)) this.file = this.library.samples;
    const { engine, file } = this;
    this.#inquiry();
    this.#doing("Checking the data…");
    await this.#loadPreview();
    const early = await this.#doubt();
    const inquiry = this.#inquiry();
    if (early) this.outcome = { ...early, origin: originOfFile(file) };
    if (early || !inquiry) return;

    const checked = await this.#check(inquiry);
    const table = /** @type {Table} */ (engine.table(file.reading.table));
    const doubt = doubtOfIds(file, table, checked);
    if (doubt) {
      this.outcome = { ...doubt, origin: originOfFile(file) };
      return;
    }
    this.findings = findingsOf(file, table, checked);
    this.#doing("Solving…");
    const answer = await engine.ask("answer", { sql: this.writtenSql, inquiry });
    const origin = originOfQuestion(this, checked);
    this.outcome = { type: "answer", answer, origin, question: inquiry.question, cures: this.#waysFurther(answer) };
  }

  /** @param {string} sql */
  async #answerTyped(sql) {
    const version = this.engine.version;
    this.#isRunningTyped = true;
    this.#doing("Running your SQL…");
    const answer = await this.engine.ask("answer", { sql });
    this.#isRunningTyped = false;
    const hasChanged = this.engine.version !== version;
    this.#applied = hasChanged ? sql : undefined;
    for (const id of hasChanged ? answer.written : []) this.library.edited.add(id);
    this.outcome = { type: "answer", answer, origin: originOfTyped(this, answer), cures: [] };
    this.#inquiry();
    if (hasChanged) await this.#loadPreview();
  }

  /**
   * The rows of densest_check, and for a network those about its stray nodes.
   * @param {Inquiry} inquiry
   */
  async #check(inquiry) {
    const { supplies } = inquiry.reading.sides;
    const sql = checkSql(inquiry) + (supplies ? ` UNION ALL ${straysSql(inquiry, supplies)}` : "");
    const key = `${this.engine.version} ${sql}`;
    if (this.#checked?.key !== key) this.#checked = { key, rows: await this.engine.ask("select", sql) };
    return this.#checked.rows;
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

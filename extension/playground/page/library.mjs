// The files that are loaded, and the work of keeping the database in step with them.
import { defaultOptions, questions } from "../model/questions.mjs";
import { adoptNamedColumns, kindByNames, kinds, newReading, suggestColumns } from "../model/roles.mjs";
import { freeName, messageOf, quoted, tableId } from "../model/text.mjs";
import { Stopped } from "./engine.mjs";

/** @import { DataFile, Import, Kind, Pick, Reading, Side, Table } from "../types.d.mts" */
/** @import { Engine } from "./engine.mjs" */

/**
 * @param {{ name: string, type: DataFile["type"], place: string, content?: Blob }} start
 * @returns {DataFile}
 */
const newFile = (start) => ({
  isRead: false,
  format: {},
  reading: newReading(),
  question: "",
  options: defaultOptions(),
  ...start,
});

/**
 * Each table that a reading uses, with what it is read as.
 * @param {Reading} reading
 * @returns {[Kind, Pick][]}
 */
function picksOf(reading) {
  const sides = /** @type {[Side, Pick][]} */ (Object.entries(reading.sides));
  return reading.kind ? [[reading.kind, reading], ...sides] : [];
}

/**
 * A table that cannot be dropped, as when the user's SQL has a foreign key on it, stays among that user's own.
 * @param {unknown} error
 */
function rethrowStop(error) {
  if (error instanceof Stopped) throw error;
}

/** A fault of a file that shows only once its columns are chosen. */
export class FileFault extends Error {
  /**
   * @param {DataFile} file
   * @param {string} message
   */
  constructor(file, message) {
    super(message);
    this.file = file;
  }
}

/** A table that the user has changed, and whose file should be read again for the columns that are now chosen. */
export class StaleColumn extends FileFault {}

export class Library {
  /** @type {DataFile[]} */
  files = [];
  samples = newFile({ name: "The samples", type: "samples", place: "samples" });
  /** Holds every table that no file gave. */
  made = { ...newFile({ name: "Tables from your SQL", type: "made", place: "" }), isRead: true };
  /** @type {Set<string>} The tables that the user's SQL has written to. */
  edited = new Set();
  /** @type {DataFile[]} Removed from the list, and not yet from the database. */
  #removed = [];
  #engine;

  /** @param {Engine} engine */
  constructor(engine) {
    this.#engine = engine;
  }

  /** The entries of the list of data. */
  get entries() {
    return [this.samples, ...this.files, ...(this.tablesOf(this.made).length > 0 ? [this.made] : [])];
  }

  /**
   * @param {string} name
   * @param {Blob} content
   * @param {boolean} isDatabase
   */
  add(name, content, isDatabase) {
    const stem = name
      .replace(/\.[^.]*$/, "")
      .replace(/[^\p{L}\p{N}]+/gu, "_")
      .replace(/^(?=\d|(sqlite|densest|json|pragma)_|max_mean_cut|$)/i, "t_"); // a table would hide such a function
    const ofTables = this.#engine.tables.flatMap((table) => (table.schema === "main" ? table.name : table.schema));
    const places = [this.samples, ...this.files, ...this.#removed].map((file) => file.place);
    const file = newFile({
      name: freeName(
        name,
        this.files.map((other) => other.name),
        (number) => `${name} (${number})`,
      ),
      type: isDatabase ? "database" : "text",
      place: freeName(stem, ["main", "temp", ...Object.keys(questions), ...places, ...ofTables]),
      content,
    });
    this.files.push(file);
    return file;
  }

  /** @param {DataFile} file */
  remove(file) {
    const gone = this.tablesOf(file).map((table) => table.id);
    this.files = this.files.filter((other) => other !== file);
    this.#removed.push(file);
    for (const id of gone) this.edited.delete(id);
    // Or a later file of the same name would be attached in its place.
    for (const { reading } of [...this.entries, this.made]) {
      reading.sides = Object.fromEntries(
        Object.entries(reading.sides).filter(([, pick]) => !gone.includes(pick.table)),
      );
    }
  }

  /** @param {DataFile} file */
  isEdited(file) {
    return this.tablesOf(file).some((table) => this.edited.has(table.id));
  }

  /** Whether the user's SQL has made something that no file holds. */
  get hasEdits() {
    return this.entries.some((file) => file === this.made || this.isEdited(file));
  }

  /** @param {Table} table */
  ownerOf(table) {
    /** @param {DataFile} file */
    const owns = ({ type, place, imported }) =>
      type === "text"
        ? [imported?.table, ...Object.values(imported?.sides ?? {})].includes(table.id)
        : place === table.schema;
    return [this.samples, ...this.files, ...this.#removed].find(owns) ?? this.made;
  }

  /** @param {DataFile} file */
  tablesOf(file) {
    return this.#engine.tables.filter((table) => this.ownerOf(table) === file);
  }

  /**
   * "orders.csv", or "Invoice in chinook.sqlite".
   * @param {Table} table
   */
  titleOf(table) {
    const owner = this.ownerOf(table);
    if (owner.imported?.table === table.id) return owner.name;
    if (owner === this.made) return `your table ${table.name}`;
    return `${table.name} in ${owner === this.samples ? "the samples" : owner.name}`;
  }

  /** The shortest name that SQL has for each table, by its id. */
  sqlNames() {
    const tables = this.#engine.tables;
    const isShared = (/** @type {Table} */ one) =>
      tables.some((other) => other !== one && other.name.toLowerCase() === one.name.toLowerCase());
    return Object.fromEntries(tables.map((table) => [table.id, isShared(table) ? table.id : quoted(table.name)]));
  }

  /**
   * Reads the files that are new or whose format has changed. The fault of one is kept with it, and stops no other.
   * @param {(file: DataFile) => void} onReading
   */
  async catchUp(onReading) {
    while (this.#removed.length > 0) {
      const [file] = this.#removed;
      const tables = this.tablesOf(file).map((table) => table.id);
      await this.#engine
        .ask("discard", file.type === "text" ? { tables } : { schema: file.place, tables: [] })
        .catch(rethrowStop);
      this.#removed.shift();
    }
    for (const file of [this.samples, ...this.files].filter(({ isRead }) => !isRead)) {
      onReading(file);
      try {
        await (file.type === "text" ? this.#readText(file) : this.#readDatabase(file));
        file.fault = undefined;
      } catch (error) {
        if (error instanceof Stopped) throw error;
        file.fault = messageOf(error);
      }
      file.isRead = true;
    }
  }

  /**
   * Reads a table's file again if a column was taken for amounts and is chosen for ids, or the other way round. As ids,
   * 1.10 and 1.1 differ. It also gives a role to any new column that has the name of one.
   * @param {Reading} reading
   */
  async suitColumnsTo(reading) {
    for (const [kind, pick] of picksOf(reading)) {
      const table = this.#engine.table(pick.table);
      if (!table) continue;
      adoptNamedColumns(kind, pick, table);
      const file = this.ownerOf(table);
      const { holds, names = [] } = file.imported ?? {};
      const uses = names.map((column) => {
        const roles = kinds[kind].roles.filter((role) => pick.columns[role.name] === column);
        if (roles.length === 0) return "?";
        return roles.some((role) => role.isId) ? "i" : "a";
      });
      const misfit = uses.findIndex((use, at) => holds && use !== "?" && holds[at] !== "=" && holds[at] !== use);
      if (misfit < 0) continue;
      if (this.edited.has(table.id)) {
        const [was, is] = uses[misfit] === "i" ? ["amounts", "ids"] : ["ids", "amounts"];
        const fault = `“${names[misfit]}” is chosen for ${is}, but was read as ${was}, which may have changed its cells.`;
        throw new StaleColumn(file, `${fault} Your SQL has changed the table since.`);
      }
      await this.#import(file, uses.join("")).catch((error) => {
        throw error instanceof Stopped ? error : new FileFault(file, messageOf(error));
      });
    }
  }

  /**
   * Starts a reading of a table, with what its names suggest.
   * @param {Table} table
   * @param {Import} [imported]
   */
  suggestReading(table, imported) {
    const kindByName = kindByNames(table);
    const kind = imported?.kind || kindByName || "memberships";
    const reading = newReading({ table: table.id, kind, isGuessed: !imported?.kind && !kindByName });
    if (kindByName || !imported?.doubt) reading.columns = suggestColumns(kind, table);
    if (imported?.kind === "edges" && imported.holds) {
      const [source, target, weight = ""] = table.columns;
      reading.columns = { source, target, weight };
    }
    for (const [side, id] of /** @type {[Side, string][]} */ (Object.entries(imported?.sides ?? {})))
      reading.sides[side] = this.suggestPick(side, id);
    reading.hasNoSupplies = imported?.format === "dimacs" && !reading.sides.supplies;
    return reading;
  }

  /**
   * @param {Side} side
   * @param {string} id
   * @returns {Pick}
   */
  suggestPick(side, id) {
    const table = this.#engine.table(id);
    if (!table) return { table: id, columns: {} };
    // A file that has been read as such a table on its own keeps the columns that were chosen there.
    const { reading } = this.ownerOf(table);
    const isChosen = reading.table === id && reading.kind === side;
    return { table: id, columns: isChosen ? { ...reading.columns } : suggestColumns(side, table) };
  }

  /** @param {DataFile} file */
  async #readDatabase(file) {
    await this.#engine.ask("attach", { content: file.content, schema: file.place });
    file.content = undefined;
    const tables = this.tablesOf(file);
    if (tables.length === 1) file.reading = this.suggestReading(tables[0]);
  }

  /** @param {DataFile} file */
  async #readText(file) {
    const before = this.#engine.table(file.reading.table);
    const imported = await this.#import(file, "");
    const table = this.#engine.table(imported.table ?? "");
    const isAlike = String(before?.columns) === String(table?.columns) && Object.keys(file.reading.columns).length > 0;
    if (!isAlike) file.reading = table ? this.suggestReading(table, imported) : newReading();
    if (imported.asksForPlan) file.question ||= "flow_plan";
    await this.suitColumnsTo(file.reading).catch(rethrowStop); // a fault is raised again when the file is chosen
  }

  /**
   * @param {DataFile} file
   * @param {string} uses
   */
  async #import(file, uses) {
    const replaced = this.tablesOf(file).map(({ id, name }) => ({ name, isEdited: this.edited.has(id) }));
    const { content = new Blob(), place: name, format } = file;
    const kind = file.imported?.format === format.format || !format.format ? file.reading.kind : "";
    const isParsed = file.imported && !file.imported.holds;
    file.imported = await this.#engine.ask("importText", {
      content,
      name,
      format,
      kind: isParsed ? kind : "",
      uses,
      replaced,
    });
    for (const table of replaced) this.edited.delete(tableId("main", table.name));
    return file.imported;
  }
}

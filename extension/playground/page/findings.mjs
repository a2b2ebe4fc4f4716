// Warnings about how the data is read, in words for someone who knows no SQL, each with the buttons that cure it.
import { wordsFor } from "../model/group_sentences.mjs";
import { questions, questionsFor } from "../model/questions.mjs";
import { changeKind } from "../model/roles.mjs";
import { withoutAdvice } from "../model/settings.mjs";
import { isFiltered } from "../model/sources.mjs";
import { counted, rounded, shown, unquoted } from "../model/text.mjs";
import { curesOfFormat } from "./needs.mjs";

/** @import { QueryExecResult } from "../../bindings/wasm/index.mjs" */
/** @import { Cure, DataFile, Finding, Row, Table } from "../types.d.mts" */
/** @typedef {{ file: DataFile, table: Table, n: Row[string], example: string, advice: string, source: string }} Case */

/** @type {(text: string, ...cures: (Cure | false)[]) => Finding} */
const warning = (text, ...cures) => ({ isWarning: true, text, cures: cures.filter((cure) => cure !== false) });
/** @type {(text: string) => Finding} */
const note = (text) => ({ isWarning: false, text, cures: [] });
/** @type {(label: string, apply: () => unknown) => Cure} */
const cure = (label, apply) => ({ label, apply });

/**
 * Names each function by its question.
 * @param {string} text
 */
const withTitles = (text) =>
  text.replace(/\b(flow|densest)_\w+/g, (name) => (questions[name] ? `“${questions[name].title}”` : name));

/** @type {Record<string, (found: Case) => Finding | undefined>} By the findings of densest_check. */
const explanations = {
  read_as({ file, source, advice }) {
    const counts = advice.replace(/\d+/g, (digits) => rounded(Number(digits)));
    const inOurWords = counts.replace("element", wordsFor(file).member);
    return note(source === file.reading.kind ? `It has ${inOurWords}.` : `The ${source} have ${inOurWords}.`);
  },
  read_by: () => undefined,
  // The answer shows the same error, unless its question can do with such input.
  refused: ({ advice }) => note(`Some questions will refuse this: ${withTitles(advice.split("\n")[0])}.`),

  skipped_rows({ file, n, example, source }) {
    const isOfMainTable = source === file.reading.kind;
    const among = isOfMainTable && isFiltered(file.reading) ? " of those that pass the filter" : "";
    const rows = isOfMainTable ? counted(n, "row") : `${counted(n, "row")} of the ${source}`;
    const gap = file.type === "text" ? "A blank, or a word such as NA," : "A blank";
    return warning(`${gap} stands for an id in ${rows}, and such a row is left out. The first is ${example}${among}.`);
  },

  single_member_sets({ file, n, example, advice }) {
    const sets = counted(n, file.reading.kind === "edges" ? "loop" : "one-member set");
    const asksForDensity = /communities|subset|at_least|layers/.test(file.question);
    if (!asksForDensity || !advice.includes("min_set_size")) return note(`It has ${sets}.`);
    return warning(
      `The data has ${sets}, which ${n === 1 ? "makes" : "make"} ${example} the densest group all alone.`,
      cure("Leave those out", () => (file.options[file.reading.kind === "edges" ? "loops" : "minSetSize"] = "2")),
    );
  },

  lookalike_ids({ file: { reading }, n, example }) {
    const differInZeros = /^'?\d+'? and '?\d+'?$/.test(example);
    return warning(
      `${counted(n, "id")} differ only in case, padding or leading zeros, such as ${example}. They count as different.`,
      differInZeros && !reading.dropsZeros && cure("Ignore leading zeros", () => (reading.dropsZeros = true)),
      !differInZeros && !reading.foldsCase && cure("Ignore case and padding", () => (reading.foldsCase = true)),
    );
  },

  missing_word: ({ file: { reading }, n, example }) =>
    warning(
      `${example} stands in ${counted(n, "cell")}, and counts as an id like any other.`,
      !reading.missingWords.includes(unquoted(example)) &&
        cure("It means unknown: leave those rows out", () => reading.missingWords.push(unquoted(example))),
    ),

  two_kinds: ({ file, table, example }) =>
    file.question === "densest_blocks"
      ? undefined
      : warning(
          `The two columns seem to name different things, yet ${example} counts as the same node in both.`,
          cure("Read them as sets and members", () => changeKind(file.reading, "memberships", table)),
          cure("Ask which belong together", () => (file.question = "densest_blocks")),
        ),

  list_in_cell: ({ file: { reading }, example }) =>
    warning(
      `Many members look like lists, such as ${example}. Each such cell counts as one member.`,
      !reading.splitsLists && cure("Split the lists", () => (reading.splitsLists = true)),
    ),

  words_in_sum: ({ example }) =>
    warning(`Not every weight is a number: ${example} is added up as 0, or as the number that it begins with.`),
};

/**
 * Columns of numbers that no role reads, where edges lack the weight that they may be.
 * @param {DataFile} file
 * @param {QueryExecResult} preview
 */
function unusedNumbers({ reading }, { columns, values }) {
  const { weight } = reading.columns;
  const isNumber = (/** @type {Row[string]} */ cell) => cell !== null && cell !== "" && !Number.isNaN(Number(cell));
  const unused = columns.filter(
    (column, at) =>
      !Object.values(reading.columns).includes(column) &&
      !/(^|[^a-z])(id|index|unnamed)\b|[a-z](Id|ID)$/i.test(column) &&
      values.some((row) => isNumber(row[at])) &&
      values.every((row) => isNumber(row[at]) || row[at] === null),
  );
  /** @type {(role: string, title: string) => Cure[]} */
  const offers = (role, title) =>
    unused.slice(0, 4).map((column) => cure(`Use “${column}” as the ${title}`, () => (reading.columns[role] = column)));
  if (unused.length === 0) return [];
  if (reading.kind === "edges" && !weight)
    return [
      warning(
        "Every edge counts as 1, though the table has numbers that may be weights.",
        ...offers("weight", "weight"),
      ),
    ];
  return [];
}

/**
 * What reading the file itself showed.
 * @param {DataFile} file
 */
function ofFile(file) {
  const { doubt, nLinesPassed, firstLinePassed } = file.imported ?? {};
  const findings = [];
  if (nLinesPassed)
    findings.push(
      note(
        `Passed over as titles, comments, units or totals: ${counted(nLinesPassed, "line")}. The first is ${firstLinePassed}.`,
      ),
    );
  if (doubt) findings.push(warning(withoutAdvice(doubt), ...curesOfFormat(file, doubt)));
  return findings;
}

/**
 * @param {DataFile} file
 * @param {Table} table
 * @param {QueryExecResult} preview
 * @param {QueryExecResult} checked The rows of densest_check.
 * @returns {Finding[]}
 */
export function findingsOf(file, table, preview, checked) {
  const explained = checked.values.map(([source, finding, n, example, advice]) => {
    const found = { file, table, n, source: shown(source), example: shown(example), advice: shown(advice) };
    const explain = explanations[shown(finding)] ?? (() => warning(`${found.example}: ${found.advice}.`));
    return explain(found);
  });
  return [...explained.filter((finding) => finding !== undefined), ...ofFile(file), ...unusedNumbers(file, preview)];
}

/**
 * An error of the page's own SQL. Where it advises another function, a button asks that question.
 * @param {DataFile} file
 * @param {string} message
 * @returns {{ text: string, cures: Cure[] }}
 */
export function explainError(file, message) {
  const { reading } = file;
  const text = withoutAdvice(message);
  const advised = questionsFor(reading.kind).filter((name) => text.includes(name));
  const cures = advised.map((name) => cure(questions[name].title, () => (file.question = name)));
  const [, repeated] = /^(.* is on several rows), /.exec(text) ?? [];
  if (repeated)
    return {
      text: `${repeated}. Should such an edge count once, or once for each row?`,
      cures: [
        cure("Count each edge once", () => (file.options.repeats = "1")),
        cure("Count every row", () => (file.options.repeats = "0")),
      ],
    };
  const [, twoWeights] = /^(.* has weight .* and also .*); keep one row/.exec(text) ?? [];
  if (!twoWeights || !reading.columns.weight) return { text: withTitles(text), cures };
  return {
    text: `${twoWeights}. A set has only one weight.`,
    cures: [cure("Add up the rows of each set", () => (reading.sumsWeights = true))],
  };
}

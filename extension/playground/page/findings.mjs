// Warnings about how the data is read, in words for someone who knows no SQL, each with the buttons that cure it.
import { isFiltered } from "../model/filters.mjs";
import { wordsFor } from "../model/group_sentences.mjs";
import { questions, questionsFor } from "../model/questions.mjs";
import { kindByNames } from "../model/roles.mjs";
import { withoutAdvice } from "../model/settings.mjs";
import { counted, rounded, shown, unquoted } from "../model/text.mjs";
import { cureOfFormat, curesOfFormat } from "./needs.mjs";

/** @import { QueryExecResult } from "../../bindings/wasm/index.mjs" */
/** @import { Cure, DataFile, Finding, Row, Table } from "../types.d.mts" */
/** @typedef {{ file: DataFile, n: Row[string], example: string, advice: string, source: string }} Case */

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
  text.replace(/\b(flow|densest|max)_\w+/g, (name) => (questions[name] ? `“${questions[name].title}”` : name));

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

  two_kinds: () => undefined, // it is asked before the answer

  on_no_arc: ({ n, example }) =>
    warning(
      `No arc reaches ${counted(n, "node")} with a supply or a demand, such as ${example}. Is that name spelt alike in both tables?`,
    ),

  dead_end: ({ n, example }) =>
    warning(
      `No flow can pass through ${counted(n, "node")} of the arcs that the supplies do not list, such as ${example}. Is that name spelt alike in both tables?`,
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
 * What reading the file itself showed.
 * @param {DataFile} file
 * @param {Table} table
 */
function ofFile(file, table) {
  const { doubt, nLinesPassed, firstLinePassed, hasHeader, holds = "" } = file.imported ?? {};
  const findings = [];
  if (nLinesPassed)
    findings.push(
      note(
        `Passed over as titles, comments, units or totals: ${counted(nLinesPassed, "line")}. The first is ${firstLinePassed}.`,
      ),
    );
  if (doubt) findings.push(warning(withoutAdvice(doubt), ...curesOfFormat(file, doubt)));
  // Above a column of numbers, a word is surely a name.
  if (hasHeader && !file.format.header && !kindByNames(table) && /^i+$/.test(holds))
    findings.push(
      warning(`The first row, ${table.columns.join(", ")}, is taken for the names of the columns.`, {
        ...cureOfFormat(file, { header: "0" }),
        label: "It is data",
      }),
    );
  return findings;
}

/**
 * @param {DataFile} file
 * @param {Table} table
 * @param {QueryExecResult} checked The rows of densest_check.
 * @returns {Finding[]}
 */
export function findingsOf(file, table, checked) {
  const explained = checked.values.map(([source, finding, n, example, advice]) => {
    const found = { file, n, source: shown(source), example: shown(example), advice: shown(advice) };
    const explain = explanations[shown(finding)] ?? (() => warning(`${found.example}: ${found.advice}.`));
    return explain(found);
  });
  return [...explained.filter((finding) => finding !== undefined), ...ofFile(file, table)];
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

// The options of the parsers: their choices, and those that an error advises.
import { unquoted } from "./text.mjs";

/** @import { Format } from "../types.d.mts" */

/** @type {Record<Exclude<keyof Format, "skip">, { label: string, titles: Record<string, string> }>} */
export const settings = {
  format: {
    label: "Format",
    titles: {
      table: "a table",
      baskets: "one set on each line",
      matrix: "a matrix or a table of costs",
      adjacency: "a name, then its members",
      gmt: "GMT or SIF",
      hmetis: "hMETIS",
      metis: "METIS",
      matrix_market: "Matrix Market",
      dimacs: "DIMACS",
    },
  },
  separator: { label: "Separator", titles: { ",": "comma", ";": "semicolon", "\t": "tab", "|": "bar", " ": "spaces" } },
  header: { label: "First row", titles: { 1: "a header", 0: "data" } },
  decimal: { label: "Decimal mark", titles: { ".": "point", ",": "comma" } },
  encoding: {
    label: "Encoding",
    titles: {
      "utf-8": "UTF-8",
      "utf-16le": "UTF-16 LE",
      "utf-16be": "UTF-16 BE",
      "windows-1252": "Western (Windows-1252)",
      "windows-1250": "Central European (Windows-1250)",
      "windows-1251": "Cyrillic (Windows-1251)",
      "windows-1253": "Greek (Windows-1253)",
      "windows-1254": "Turkish (Windows-1254)",
      "windows-1255": "Hebrew (Windows-1255)",
      "windows-1256": "Arabic (Windows-1256)",
      shift_jis: "Japanese (Shift JIS)",
      gb18030: "Chinese (GB 18030)",
      big5: "Chinese (Big5)",
      "euc-kr": "Korean (EUC-KR)",
    },
  },
};

const STRING = "'(?:[^']|'')*'";
const SETTING = `\\b(format|separator|header|decimal|skip|encoding) = (${STRING}|\\d+)`;

/**
 * Each way out that a parser's message names, as SQL such as `skip = 1 AND header = 0`.
 * @param {string} message
 * @returns {Format[]}
 */
export function settingsIn(message) {
  // A string alone is matched too, so that nothing is found within the cells that the message quotes.
  const ways = message.matchAll(new RegExp(`${SETTING}(?: AND ${SETTING})?|${STRING}`, "g"));
  /** @param {string} value */
  const plain = (value) => (value.startsWith("'") ? unquoted(value).replace("\\t", "\t") : value);
  return [...ways]
    .filter(([, name]) => name)
    .map(([, name, value, other, otherValue]) => ({
      [name]: plain(value),
      ...(other && { [other]: plain(otherValue) }),
    }));
}

/**
 * What a button says that applies `setting`.
 * @param {Format} setting
 */
export function labelOf(setting) {
  if (setting.skip) return `Pass over the first ${setting.skip === "1" ? "line" : `${setting.skip} lines`}`;
  const [[name, value]] = /** @type {[keyof typeof settings, string][]} */ (Object.entries(setting));
  const title = settings[name].titles[value] ?? value;
  return name === "format" ? `Read it as ${title}` : `${settings[name].label}: ${title}`;
}

/** @param {string} clause */
const sentence = (clause) => `${clause[0].toUpperCase()}${clause.slice(1).replace(/\.$/, "")}.`;

/**
 * A message of the extension in the page's own words, and without the advice that buttons stand for.
 * @param {string} message
 */
export function withoutAdvice(message) {
  const bare = message
    .split("\n")[0] // the later lines are SQL
    .replace(/^(densest|flow|max)_\w+: (memberships: |edges: |arcs: )?/, "")
    .replace(/^(min_cost|budget) is /, "the size is ")
    .replace(/has (\w+) NULL, which is missing; give it .*/, "has no $1; fill that in, and add the file again")
    .replace(/^including: /, "in “Must include”, ");
  const [, cause] = new RegExp(`^((?:[^;']|${STRING})*);`).exec(bare) ?? [];
  return sentence(cause && settingsIn(bare).length > 0 ? cause : bare);
}

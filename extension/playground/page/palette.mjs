// A strong colour for lines and bars, and a pale one to stand behind text.
const colours = [
  { line: "#1f62b5", fill: "#cfe2f8" },
  { line: "#c2410c", fill: "#fddcbf" },
  { line: "#2b7a3b", fill: "#cdebc8" },
  { line: "#7b3fa0", fill: "#e8d3f2" },
  { line: "#8a7100", fill: "#f7efb0" },
  { line: "#b52a68", fill: "#f9d0e0" },
];
const grey = { line: "#8b96a3", fill: "#eef0f3" };

/** @param {number | undefined} series */
export const colourOf = (series) => (series === undefined ? grey : colours[series]);

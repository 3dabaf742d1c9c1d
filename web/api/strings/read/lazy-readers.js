// The studio loads each reader, with its parser, when it first meets such a file.
export const LAZY_READERS = {
  csv: () => import("./csv.js"),
  json: () => import("./json.js"),
  markup: () => import("./markup.js"),
  po: () => import("./po.js"),
  spreadsheet: () => import("./spreadsheet.js"),
  yaml: () => import("./yaml.js"),
};

// Every reader at once, for the library and the command line.
import { read as csv } from "./csv.js";
import { read as json } from "./json.js";
import { read as markup } from "./markup.js";
import { read as po } from "./po.js";
import { read as spreadsheet } from "./spreadsheet.js";
import { read as yaml } from "./yaml.js";

export const READERS = { csv, json, markup, po, spreadsheet, yaml };

// npm run setup -- [lint | fuzz | bench | specimens | test | browser | device | consumers]…
import { check, install } from "./lib/setup.js";
import { main } from "./lib/shell.js";

const purposes = process.argv.slice(2);
await main(() => install(...purposes).then(() => check(...purposes)));

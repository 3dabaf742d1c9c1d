import { setUp } from "./lib/setup.js";
import { main } from "./lib/shell.js";

await main(() => setUp(...process.argv.slice(2)));

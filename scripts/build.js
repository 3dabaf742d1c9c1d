import { checkAndBuild } from "./lib/setup.js";
import { main } from "./lib/shell.js";

await main(checkAndBuild);

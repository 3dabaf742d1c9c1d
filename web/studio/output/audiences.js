/** @import { Format } from "../../api/types.js" */
/** @import { State } from "../state/store.js" */
import { formatOf, isComparing } from "../state/selectors.js";

/**
 * What the user has.
 * @type {Record<Format["audience"], string>}
 */
export const AUDIENCES = {
  "display-library": "Display library",
  "own-code": "Your own code",
  "boot-screen": "Boot screen, ROM",
  game: "Game",
};

/**
 * The chosen format, and while the comparison is open the others for the same people.
 * @param {State} state
 */
export const formatsInView = (state) =>
  isComparing(state)
    ? state.catalog.formats.filter(({ audience }) => audience === formatOf(state).audience)
    : [formatOf(state)];

/** @import { State } from "../../state/store.js" */
/** @import { Studio } from "../../studio.js" */
import { asFontkilnError } from "../../../api/error.js";
import { button, fill, h, sentence } from "../../../view/dom.js";
import { commandFor, fontFileName, optionsForExport } from "../../output/names.js";
import { bakedOf, formatOf } from "../../state/selectors.js";
import { newestOnly } from "../../state/store.js";
import { copyButton } from "../common/copy.js";

/** @param {string} text */
const attribute = (text) =>
  `"${text.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`)}"`;

/**
 * @param {string} title
 * @param {Pick<Studio, "actions" | "downloads">} studio
 * @param {HTMLElement[]} buttons
 */
function snippet(title, studio, ...buttons) {
  const code = h("pre", { tabindex: 0, role: "group", "aria-label": title });
  const note = h("p", { class: "hint" });
  const copier = copyButton(studio, code);
  const element = h(
    "div",
    {},
    h("div", { class: "controls" }, h("h2", {}, title), copier),
    note,
    code,
    h("div", { class: "controls" }, ...buttons),
  );
  /** @type {(text: string, about: string) => void} */
  const show = (text, about) => {
    code.textContent = text;
    note.textContent = about;
    for (const part of [code, copier, ...buttons]) part.hidden = !text;
  };
  return { element, show };
}

/** @param {Studio} studio */
export function useView(studio) {
  const { store, engine, downloads } = studio;
  const header = button("Font header", () => downloads.export("h"));
  const reader = button("Reader", () => downloads.export("reader"));
  const files = h("span", { class: "controls" });
  const zip = button("These files as a ZIP", () => downloads.everything());
  const firmware = snippet("In your program", studio, files, zip);
  const command = snippet("On the command line", studio);
  const embed = snippet("In a docs site", studio);

  /** @param {State} state */
  async function draw(state) {
    const { project, openFont } = state;
    const baked = bakedOf(state);
    if (state.tab !== "use") return;
    const { name, exports, advice, isOutline } = formatOf(state);
    // A page needs no element of ours for a font that the browser draws.
    embed.element.hidden = isOutline;
    const { line, needsProject, table } = commandFor(project, openFont, baked, fontFileName(state));
    command.show(
      line,
      needsProject
        ? "Save the project first: it holds what a command line cannot."
        : `This writes the same bytes as Download.${table && ` Keep ${table} from the download in its folder.`}`,
    );
    if (!baked) return firmware.show("", "There is no font with these settings.");

    const options = optionsForExport(project, openFont, baked);
    const codepage =
      baked.codepage && baked.limits.codePage ? ` codepage=${attribute(baked.codepage)}` : "";
    const tag = `<fontkiln-preview src=${attribute(encodeURIComponent(fontFileName(state)))} text=${attribute(options.text ?? "")}${codepage} scale="2" editable>This preview needs JavaScript and a web server.</fontkiln-preview>`;
    embed.show(
      `<script type="module" src="fontkiln/embed.js"></script>\n${tag}`,
      "Run fontkiln embed with your site's folder, and put the font there too. The page must come from a web server: opened as a file, it cannot load the script.",
    );
    const has = (/** @type {string} */ form) => exports.some(({ id }) => id === form);
    if (!has("example"))
      return firmware.show("", `${name} is for other tools. Choose another format for firmware.`);
    fill(files, has("h") && header, has("reader") && reader);
    const { bytes } = await engine.call("export", baked.held, "example", options);
    firmware.show(
      new TextDecoder().decode(bytes),
      advice || "Put the font header and the reader beside this file, and supply set_pixel.",
    );
  }
  store.watch(
    (state) => [bakedOf(state), state.project, state.openKey, state.tab],
    newestOnly(draw, (error) => firmware.show("", sentence(asFontkilnError(error).reason))),
  );
  return h("div", { class: "use" }, firmware.element, command.element, embed.element);
}

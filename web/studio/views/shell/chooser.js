/** @import { Format } from "../../../api/types.js" */
/** @import { Studio } from "../../studio.js" */
import { button, fill, h } from "../../../view/dom.js";
import { AUDIENCES } from "../../output/audiences.js";
import { consumerOf } from "../../state/changes/consumers.js";
import { formatOf, isComparing } from "../../state/selectors.js";
import { menu } from "../common/menu.js";

const QUESTION = "What draws your text?";

/**
 * So that "epaper" finds "e-paper", and "love" finds "LÖVE".
 * @param {string} text
 */
const plain = (text) =>
  text
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^a-z\d ]/g, "");

/**
 * @param {Studio} studio
 * @param {Format} format
 * @param {Format["consumers"][0]} consumer
 */
function answer({ settings }, format, consumer) {
  const element = fill(
    button("", () => settings.chooseConsumer(format, consumer), {
      "data-format": format.id,
      title: consumer.keywords,
    }),
    h("strong", {}, consumer.name),
    h(
      "small",
      {},
      consumer.name.includes(format.name) ? format.summary : `${format.name}: ${format.summary}`,
    ),
  );
  return {
    element,
    consumer,
    words: plain(`${consumer.name} ${consumer.keywords} ${format.name} ${format.id}`),
  };
}

/**
 * A bar of one height, whose menu has every library and program that there is a format for.
 * @param {Studio} studio
 */
export function chooserView(studio) {
  const { store, actions } = studio;
  const groups = Object.entries(AUDIENCES).map(([audience, label]) => {
    const answers = store.state.catalog.formats
      .filter((format) => format.audience === audience)
      .flatMap((format) => format.consumers.map((it) => answer(studio, format, it)));
    const element = h(
      "div",
      { role: "group", "aria-label": label },
      h("span", {}, label),
      ...answers.map((it) => it.element),
    );
    return { answers, element };
  });
  const all = groups.flatMap(({ answers }) => answers);
  const shown = () => all.map(({ element }) => element).filter(({ hidden }) => !hidden);
  const nothing = h(
    "p",
    { class: "hint", hidden: true },
    "Nothing has that name. Search for your library or your display's driver. For code of your own, search for “my own”.",
  );
  function filter() {
    const sought = plain(search.value).split(" ");
    for (const { element, words } of all)
      element.hidden = !sought.every((it) => words.includes(it));
    for (const { element, answers } of groups)
      element.hidden = answers.every((it) => it.element.hidden);
    nothing.hidden = shown().length > 0;
  }
  const search = h("input", {
    type: "search",
    "aria-label": "Find a library, driver or board",
    placeholder: "Library, driver or board: SSD1306, Pico, Godot",
    oninput: filter,
  });
  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    const stops = [search, ...shown()];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) stops[stops.indexOf(/** @type {HTMLInputElement} */ (event.target)) + step]?.focus();
    else if (event.key === "Enter" && event.target === search) stops[1]?.click();
    else return;
    event.preventDefault();
  }
  const chosen = h("span");
  const list = menu(
    h("summary", {}, h("span", { class: "question" }, QUESTION), chosen),
    h(
      "div",
      { class: "consumers", onkeydown },
      search,
      h("div", {}, ...groups.map((it) => it.element)),
      nothing,
    ),
  );
  list.addEventListener("toggle", () => {
    if (list.open) return search.focus();
    search.value = "";
    return filter();
  });
  const compare = button("Compare", () => actions.compare(), {
    title: "Show the formats for the same job side by side",
  });
  store.watch(
    (state) => [consumerOf(state.openFont, formatOf(state)), isComparing(state)],
    (state) => {
      const consumer = consumerOf(state.openFont, formatOf(state));
      const { name } = formatOf(state);
      fill(chosen, h("strong", {}, consumer.name), !consumer.name.includes(name) && ` · ${name}`);
      for (const it of all) it.element.ariaCurrent = String(it.consumer === consumer);
      compare.ariaPressed = String(isComparing(state));
    },
  );
  return h("div", { class: "chooser" }, list, compare);
}

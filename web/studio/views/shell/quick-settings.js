import { h } from "../../../view/dom.js";

/** Below this width the settings lie under the preview, as in the style sheet. */
const NARROW = 600;
const MOST_USED = [
  ".font-list",
  '[data-source="0"] [data-option="size"]',
  ".common-sets",
  ".characters",
];

/**
 * Where the settings are out of view, this takes the size and the characters from them.
 * @param {import("../../studio.js").Studio} studio
 * @param {HTMLElement} settings
 */
export function quickSettingsView({ store }, settings) {
  const element = h("div", { class: "settings quick-settings" });
  /** @type {[control: Element, place: Comment][]} */
  let taken = [];
  let isNarrow = false;
  function arrange() {
    for (const [control, place] of taken) place.replaceWith(control);
    const controls = isNarrow ? MOST_USED.flatMap((it) => settings.querySelector(it) ?? []) : [];
    taken = controls.map((control) => [control, new Comment()]);
    for (const [control, place] of taken) control.replaceWith(place);
    element.replaceChildren(...controls);
  }
  new ResizeObserver(() => {
    const width = element.closest(".frame")?.clientWidth ?? 0;
    if (width === 0 || isNarrow === width < NARROW) return;
    isNarrow = !isNarrow;
    requestAnimationFrame(arrange);
  }).observe(settings);
  store.watch(
    ({ openFont }) => [openFont.key, ...openFont.sources.map(({ info }) => info)],
    arrange,
  );
  return element;
}

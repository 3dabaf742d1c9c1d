import { button, fill, h } from "../../view/dom.js";
import { downloadName } from "../downloads.js";
import { bakedOf, formatOf } from "../store.js";
import { MOST_RECENT, SAMPLES, fetchFile } from "../work.js";
import { fileButton, labelled } from "./fields.js";
import { menu } from "./menu.js";

/** @param {import("../studio.js").Studio} studio */
function downloadControls({ store, downloads }) {
  const main = button("", () => downloads.font(), { class: "primary" });
  const address = h("input", { type: "text", placeholder: "0x0", spellcheck: "false" });
  const panel = h("div");
  const at = () => address.value.trim() || undefined;
  store.watch(
    ({ work }) => [
      work.name,
      work.format,
      work.formatOptions,
      work.sources[0].info,
      downloadName(store.state),
      work.others.length,
      bakedOf(store.state)?.icons.length,
    ],
    (state) => {
      const file = downloadName(state);
      const dot = file.lastIndexOf(".");
      // A long name gives way, and the extension stays in view.
      fill(main, "Download\u00A0", h("span", {}, file.slice(0, dot)), file.slice(dot)).ariaLabel =
        `Download ${file}`;
      const { exports } = formatOf(state);
      fill(
        panel,
        ...exports.map(({ id, name }) => button(name, () => downloads.export(id, at()))),
        Boolean(bakedOf(state)?.icons.length) &&
          button("Icon macros", () => downloads.export("icons")),
        button("Everything as a ZIP", () => downloads.everything(at())),
        state.work.others.length > 0 && button("All fonts as a ZIP", () => downloads.allFonts()),
        exports.some(({ id }) => id === "hex") &&
          labelled("HEX address", address, "Where Intel HEX and S-records place the font"),
      );
    },
  );
  return h(
    "div",
    { class: "download" },
    main,
    menu(h("summary", { class: "primary", "aria-label": "Other downloads" }), panel),
  );
}

/** @param {import("../studio.js").Studio} studio */
function recentMenu({ store }) {
  const panel = h("div", { class: "recent" });
  const element = menu(h("summary", {}, "Recent"), panel);
  // Another tab may have added to it.
  element.addEventListener("toggle", () => element.open && store.state.recent?.refresh());
  store.watch(
    ({ recent }) => recent?.items.map(({ key }) => key) ?? [],
    ({ recent }) => {
      element.hidden = !recent?.items.length;
      if (!recent) return;
      const entries = recent.items.map(({ key, label, time }) => {
        const when = new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
        return fill(
          button("", () => recent.open(key)),
          label,
          h("small", {}, when),
        );
      });
      fill(
        panel,
        h("p", { class: "hint" }, `Work that was replaced. The last ${MOST_RECENT} are kept.`),
        ...entries,
        button("Clear recent work", recent.clear),
      );
    },
  );
  return element;
}

/**
 * @param {import("../studio.js").Studio} studio
 * @param {boolean} isPage
 */
export function toolbarView(studio, isPage) {
  const { store, actions, opener, downloads, sampleUrl } = studio;
  const undo = button("Undo", () => actions.undo());
  const redo = button("Redo", () => actions.redo());
  store.watch(
    ({ past, future }) => [past, future],
    ({ past, future }) => {
      undo.disabled = past.length === 0;
      redo.disabled = future.length === 0;
    },
  );
  /** @param {string} file */
  const openSample = (file) =>
    fetchFile(sampleUrl(file))
      .then((sample) => opener.open([sample], { sample: true }))
      .catch(actions.report);
  return [
    h(isPage ? "h1" : "strong", { class: "brand" }, "Fontkiln"),
    h(
      "div",
      { class: "commands" },
      fileButton("Open…", (files) => opener.open(files).catch(actions.report)),
      menu(
        h("summary", {}, "Samples"),
        h(
          "div",
          {},
          ...SAMPLES.map(({ name, file }) => button(name, () => openSample(file))),
          button("Blank font…", () => opener.askForBlank()),
        ),
      ),
      isPage && recentMenu(studio),
      button("Save project", () => downloads.project()),
      undo,
      redo,
      isPage && h("a", { href: "docs/", target: "_blank", rel: "noopener" }, "Docs"),
    ),
    downloadControls(studio),
  ];
}

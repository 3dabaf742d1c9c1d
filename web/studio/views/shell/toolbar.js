import { hasLinks } from "../../../api/project/model.js";
import { button, fill, h } from "../../../view/dom.js";
import { pictureCanvas } from "../../../view/pixels.js";
import { fetchFile } from "../../open/files.js";
import { projectFromUrl } from "../../open/from-url.js";
import { untouched } from "../../open/new-font.js";
import { SAMPLES, SAMPLE_PROJECTS } from "../../open/samples.js";
import { downloadName } from "../../output/names.js";
import { bakedOf, formatOf } from "../../state/selectors.js";
import { MOST_RECENT } from "../../storage/saved-work.js";
import { fileButton, labelled } from "../common/fields.js";
import { menu } from "../common/menu.js";

/** @param {import("../../studio.js").Studio} studio */
function downloadControls({ store, settings, downloads }) {
  // The second click of a double click is no second wish.
  const onclick = (/** @type {MouseEvent} */ { detail }) => detail < 2 && downloads.font();
  const main = h("button", { type: "button", class: "primary", onclick });
  const address = h("input", {
    type: "text",
    placeholder: "0x0",
    spellcheck: "false",
    oninput: () => settings.setAddress(address.value),
  });
  store.watch(
    ({ openFont }) => [openFont.address],
    ({ openFont }) => {
      if (address.value.trim() !== (openFont.address ?? "")) address.value = openFont.address ?? "";
    },
  );
  const panel = h("div");
  store.watch(
    ({ project, openFont }) => [
      hasLinks(project),
      openFont.name,
      openFont.format,
      openFont.formatOptions,
      openFont.sources[0].info,
      downloadName(store.state),
      project.fonts.length,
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
        ...exports.map(({ id, name }) => button(name, () => downloads.export(id))),
        Boolean(bakedOf(state)?.icons.length) &&
          button("Icon macros", () => downloads.export("icons")),
        button("Everything as a ZIP", () => downloads.everything()),
        state.project.fonts.length > 1 && button("All fonts as a ZIP", () => downloads.allFonts()),
        hasLinks(state.project) &&
          button("Project with its files embedded", () => downloads.project(true)),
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

/** @param {import("../../studio.js").Studio} studio */
function recentMenu({ store }) {
  const panel = h("div", { class: "recent" });
  const element = menu(h("summary", {}, "Recent"), panel);
  // Another tab may have added to it.
  element.addEventListener(
    "toggle",
    () => element.open && store.state.recent?.refresh().then(illustrate),
  );
  /** @type {Map<string, HTMLElement>} */
  const samples = new Map();
  async function illustrate() {
    for (const [key, sample] of samples) {
      if (!element.open || sample.firstChild) continue;
      // Work without a picture can still be opened, or tell why not.
      const picture = await store.state.recent?.pictureOf(key).catch(() => undefined);
      fill(sample, picture && pictureCanvas(picture));
    }
  }
  store.watch(
    ({ recent }) => recent?.items.map(({ key }) => key) ?? [],
    ({ recent }) => {
      element.hidden = !recent?.items.length;
      if (!recent) return;
      samples.clear();
      const entries = recent.items.map(({ key, label, size, time }) => {
        const sample = h("span", { class: "card-sample" });
        samples.set(key, sample);
        const when = new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
        return fill(
          button("", () => recent.open(key)),
          sample,
          label,
          h("small", {}, size ? `${size} px · ${when}` : when),
        );
      });
      fill(
        panel,
        h(
          "p",
          { class: "hint" },
          `The work of closed tabs, and the last ${MOST_RECENT} that were replaced.`,
        ),
        ...entries,
        button("Clear recent work", recent.clear),
      );
    },
  );
  return element;
}

/**
 * @param {import("../../studio.js").Studio} studio
 * @param {boolean} isPage
 */
export function toolbarView(studio, isPage) {
  const { store, actions, engine, opener, downloads, sampleUrl } = studio;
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
  /** @param {(typeof SAMPLE_PROJECTS)[0]} sample */
  async function openProject({ file, tab }) {
    opener.useProject(await projectFromUrl(engine, sampleUrl(`../projects/${file}`)));
    untouched.add(store.state.project);
    actions.showTab(tab);
  }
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
          h("p", { class: "hint" }, "Finished projects"),
          ...SAMPLE_PROJECTS.map((it) =>
            button(it.name, () => actions.inTurn(() => openProject(it)).catch(actions.report)),
          ),
          h("p", { class: "hint" }, "Fonts to start from"),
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

import { FontkilnError } from "../api/error.js";
import { h } from "../view/dom.js";
import { toRgb } from "../view/pixels.js";
import { LazyElement } from "./lazy-element.js";

/** @returns {Promise<typeof import("../studio/studio.js")>} */
const importStudio = () =>
  import(new URL("studio.js", import.meta.url).href).catch(() =>
    Promise.reject(new FontkilnError("load", "the studio could not be loaded")),
  );

export class StudioElement extends LazyElement {
  static observedAttributes = ["src", "format", "size", "range", "text"];
  /** @type {Awaited<ReturnType<typeof import("../studio/studio.js").startEngines>> | undefined} */
  #engines;
  /** @type {import("../studio/studio.js").Studio | undefined} */
  #studio;
  /**
   * The attributes as last applied. One that has not changed does not overrule the user.
   * @type {Record<string, string | null>}
   */
  #applied = {};

  /** It has a transition only to learn of a change of the page's colour. */
  #probe = h("span", { class: "probe", ontransitionend: () => this.#followTheme() });

  /** Few sites state a `color-scheme`, but all dark themes have light text. */
  #followTheme() {
    const frame = /** @type {HTMLElement | null} */ (this.root.querySelector(".frame"));
    const [own, page] = [this, this.parentElement ?? this].map(
      (it) => getComputedStyle(it).colorScheme,
    );
    const [red, green, blue] = Array.from(toRgb(getComputedStyle(this.#probe).color));
    const isDark = 0.3 * red + 0.6 * green + 0.1 * blue > 128;
    frame?.style.setProperty("color-scheme", own !== page ? "inherit" : isDark ? "dark" : "light");
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    this.#studio?.actions.pause(true);
    for (const engine of Object.values(this.#engines ?? {})) engine.stop();
  }

  appeared() {
    this.#studio?.actions.pause(false);
    if (this.#studio) this.#followTheme();
  }

  async prepare() {
    const { startEngines, startingProject, mountStudio } = await importStudio();
    const started = this.#engines ?? (await startEngines());
    const engines = (this.#engines ??= started);
    const wanted = Object.fromEntries(
      StudioElement.observedAttributes.map((name) => [name, this.getAttribute(name)]),
    );
    const current =
      wanted.src === this.#applied.src && this.root.querySelector(".frame")
        ? this.#studio
        : undefined;
    const changed = Object.entries(wanted).filter(
      ([name, value]) => value !== null && (!current || value !== this.#applied[name]),
    );
    const { format, size, range, text } = Object.fromEntries(changed);
    const catalog = await engines.viewer.call("catalog");
    const ids = catalog.formats.map(({ id }) => id);
    if (format && !ids.includes(format))
      throw new FontkilnError("usage", `the format "${format}" is not one of ${ids.join(", ")}`);
    const url = wanted.src ? new URL(wanted.src, this.baseURI) : undefined;
    const opened = current ? undefined : await startingProject(engines.viewer, url);
    /** @type {(key?: string) => import("../studio/state/store.js").ProjectChange} */
    const withAttributes = (key) => (project) => ({
      ...project,
      fonts: project.fonts.map((font, at) => {
        if (key ? font.key !== key : at > 0) return font;
        const [first, ...others] = font.sources;
        const options = { ...first.options, ...(size && { size }), ...(range && { range }) };
        return {
          ...font,
          format: format || font.format,
          sources: [{ ...first, options }, ...others],
        };
      }),
      preview: { ...project.preview, ...(text && { text }) },
    });
    return () => {
      this.#applied = wanted;
      if (current && changed.length > 0)
        current.actions.change(withAttributes(current.store.state.openKey));
      if (!opened) return false;
      this.#studio?.actions.pause(true);
      this.#studio = mountStudio(this.root, engines, catalog, withAttributes()(opened));
      this.root.append(this.#probe);
      this.#followTheme();
      return true;
    };
  }
}

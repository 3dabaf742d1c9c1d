/** @import { Work } from "../studio/store.js" */
import { FontkilnError } from "../api/error.js";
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

  disconnectedCallback() {
    super.disconnectedCallback();
    this.#studio?.actions.pause(true);
    for (const engine of Object.values(this.#engines ?? {})) engine.stop();
  }

  appeared() {
    this.#studio?.actions.pause(false);
  }

  async prepare() {
    const { startEngines, workFromUrl, mountStudio } = await importStudio();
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
    const before =
      current?.store.state.work ??
      (await workFromUrl(
        engines.viewer,
        wanted.src ? new URL(wanted.src, this.baseURI) : undefined,
      ));
    const [first, ...others] = before.sources;
    /** @type {Work} */
    const work = {
      ...before,
      format: format || before.format,
      sources: [
        { ...first, options: { ...first.options, ...(size && { size }), ...(range && { range }) } },
        ...others,
      ],
      preview: { ...before.preview, ...(text && { text }) },
    };
    return () => {
      this.#applied = wanted;
      if (current && changed.length > 0) current.actions.change(work);
      if (current) return false;
      this.#studio?.actions.pause(true);
      this.#studio = mountStudio(this.root, engines, catalog, work);
      return true;
    };
  }
}

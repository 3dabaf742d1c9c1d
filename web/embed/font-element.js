/** @import { Viewer } from "../api/viewer.js" */
import { FontkilnError, about } from "../api/error.js";
import { besideUrl, fetched } from "../api/module.js";
import { clamp, fill, h } from "../view/dom.js";
import { onPixelRatioChange, toRgb } from "../view/pixels.js";
import { LazyElement } from "./lazy-element.js";
import { viewerFor } from "./viewers.js";

/** @type {Map<string, Promise<Uint8Array>>} */
const downloads = new Map();

/** @param {string} url */
async function download(url) {
  const response = await fetched(url, "it");
  return new Uint8Array(await response.arrayBuffer());
}

/**
 * Elements that ask at the same time share one download.
 * @param {string} url
 */
function sharedDownload(url) {
  const pending = downloads.get(url) ?? download(url).finally(() => downloads.delete(url));
  downloads.set(url, pending);
  return pending;
}

/**
 * @param {Viewer} viewer
 * @param {Uint8Array} bytes
 * @param {string} url
 */
const companionsOf = async (viewer, bytes, url) =>
  Promise.all(
    viewer.companions(bytes).map(async (name) => ({
      name,
      bytes: await sharedDownload(besideUrl(name, url).href).catch((error) =>
        Promise.reject(about(name, error)),
      ),
    })),
  );

/** An element that shows the bitmap font named by `src`, in the page's colour. */
export class FontElement extends LazyElement {
  body = h("div", { class: "body" });
  #font = { url: "", bytes: /** @type {Uint8Array} */ (new Uint8Array()) };
  /** @type {import("../api/types.js").NamedFile[]} */
  #files = [];

  constructor() {
    super();
    // The body has a transition only to learn of a change of colour, such as to a dark theme.
    this.body.addEventListener("transitionend", () => this.refresh());
  }

  appeared() {
    onPixelRatioChange(() => this.refresh(), this.signal);
  }

  get ink() {
    return toRgb(getComputedStyle(this.body).color);
  }

  get codepage() {
    return this.getAttribute("codepage") ?? "";
  }

  get reading() {
    return { codepage: this.codepage, face: Number(this.getAttribute("face")), files: this.#files };
  }

  /** @returns {number | undefined} */
  get zoom() {
    const scale = Math.round(Number(this.getAttribute("scale")));
    return scale ? clamp(scale, 1, 32) : undefined;
  }

  /**
   * @param {Viewer} _viewer
   * @param {Uint8Array} _bytes
   */
  draw(_viewer, _bytes) {}

  async prepare() {
    const src = this.getAttribute("src");
    if (!src) throw new FontkilnError("usage", `<${this.localName}> needs a src attribute`);
    const url = new URL(src, this.baseURI).href;
    const known = url === this.#font.url;
    const file = known
      ? this.#font.bytes
      : sharedDownload(url).catch((error) => Promise.reject(about(src, error)));
    const [viewer, bytes] = await Promise.all([viewerFor(file), file]);
    const files = known
      ? this.#files
      : await companionsOf(viewer, bytes, url).catch((error) => Promise.reject(about(src, error)));
    return () => {
      this.#files = files;
      // Until it is drawn, the font that was showing is no longer known.
      if (!known) this.#font.url = "";
      const isNew = !known || !this.body.parentNode;
      if (!this.body.parentNode) fill(this.root, this.body);
      try {
        this.draw(viewer, bytes);
      } catch (error) {
        throw about(src, error);
      }
      this.#font = { url, bytes };
      return isNew;
    };
  }
}

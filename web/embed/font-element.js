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

/**
 * @param {string} url
 * @param {string} src as the page spells it
 */
async function loadFont(url, src) {
  const blame = (/** @type {unknown} */ error) => Promise.reject(about(src, error));
  const file = sharedDownload(url).catch(blame);
  const [viewer, bytes] = await Promise.all([viewerFor(file), file]);
  return { url, viewer, bytes, files: await companionsOf(viewer, bytes, url).catch(blame) };
}

/** An element that shows the bitmap font named by `src`, in the page's colour. */
export class FontElement extends LazyElement {
  body = h("div", { class: "body" });
  /** @type {Awaited<ReturnType<typeof loadFont>> | undefined} */
  #font;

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

  /** @returns {number | undefined} */
  get zoom() {
    const scale = Math.round(Number(this.getAttribute("scale")));
    return scale ? clamp(scale, 1, 32) : undefined;
  }

  /**
   * @param {Viewer} _viewer
   * @param {Uint8Array} _bytes
   * @param {import("../api/types.js").ReadOptions} _reading
   */
  draw(_viewer, _bytes, _reading) {}

  /** @param {string} src as the page spells it */
  async download(src) {
    return sharedDownload(new URL(src, this.baseURI).href).catch((error) =>
      Promise.reject(about(src, error)),
    );
  }

  async prepare() {
    const src = this.getAttribute("src");
    if (!src) throw new FontkilnError("usage", `<${this.localName}> needs a src attribute`);
    const url = new URL(src, this.baseURI).href;
    const font = this.#font?.url === url ? this.#font : await loadFont(url, src);
    return () => {
      const isNew = font !== this.#font || !this.body.parentNode;
      if (!this.body.parentNode) fill(this.root, this.body);
      const face = Number(this.getAttribute("face"));
      try {
        this.draw(font.viewer, font.bytes, { codepage: this.codepage, face, files: font.files });
      } catch (error) {
        throw about(src, error);
      }
      this.#font = font;
      return isNew;
    };
  }
}

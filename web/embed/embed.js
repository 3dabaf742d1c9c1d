import { GlyphsElement } from "./glyphs-element.js";
import { PreviewElement } from "./preview-element.js";
import { reflectAttributes } from "./reflect.js";
import { StudioElement } from "./studio-element.js";

const ELEMENTS = {
  "fontkiln-preview": PreviewElement,
  "fontkiln-glyphs": GlyphsElement,
  "fontkiln-studio": StudioElement,
};

// Some docs sites run a page's scripts again on each visit to it.
for (const [name, element] of Object.entries(ELEMENTS)) {
  if (customElements.get(name)) continue;
  reflectAttributes(element);
  customElements.define(name, element);
}

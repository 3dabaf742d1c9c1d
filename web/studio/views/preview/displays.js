/** @import { Project } from "../../state/store.js" */
import { clamp } from "../../../view/dom.js";

export const LARGEST_DISPLAY = 2048;

/** A width of 0 takes the size of the text. */
export const DISPLAYS = [
  { id: "free", name: "Fit the text", width: 0, height: 0, ink: "#f4f1ea", paper: "#14161a" },
  {
    id: "oled-128x64",
    oneBit: true,
    name: "128×64 OLED",
    width: 128,
    height: 64,
    ink: "#8fdcff",
    paper: "#000000",
  },
  {
    id: "oled-128x32",
    oneBit: true,
    name: "128×32 OLED",
    width: 128,
    height: 32,
    ink: "#ffffff",
    paper: "#000000",
  },
  {
    id: "lcd-84x48",
    oneBit: true,
    name: "84×48 LCD",
    width: 84,
    height: 48,
    ink: "#1d2a1b",
    paper: "#a7bf97",
  },
  {
    id: "tft-320x240",
    name: "320×240 TFT",
    width: 320,
    height: 240,
    ink: "#ffffff",
    paper: "#12284d",
  },
  {
    id: "e-paper",
    oneBit: true,
    name: "296×128 e-paper",
    width: 296,
    height: 128,
    ink: "#1b1b1b",
    paper: "#e6e4dc",
  },
  {
    id: "console",
    name: "640×480 console",
    width: 640,
    height: 480,
    ink: "#c4c4c4",
    paper: "#000000",
  },
  { id: "custom", name: "Custom", width: 160, height: 80, ink: "#ffffff", paper: "#000000" },
];

/** @param {Project} project */
export function displayOf({ preview }) {
  const display = DISPLAYS.find(({ id }) => id === preview.display) ?? DISPLAYS[0];
  if (display.id !== "custom") return display;
  const side = (/** @type {"width" | "height"} */ name) =>
    clamp(Math.round(Number(preview[name])) || display[name], 1, LARGEST_DISPLAY);
  return {
    ...display,
    width: side("width"),
    height: side("height"),
    oneBit: preview["one-bit"] === "true",
    ink: preview.ink ?? display.ink,
    paper: preview.paper ?? display.paper,
  };
}

/**
 * What a display without greys or colours shows of a picture.
 * @template {import("../../../api/types.js").Picture} Shown
 * @param {Shown} picture
 * @returns {Shown}
 */
export function inOneBit(picture) {
  const { pixels, colors } = picture;
  /** @param {number} at */
  const light = (at) => (colors ? Math.max(...colors.subarray(3 * at, 3 * at + 3)) / 255 : 1);
  return {
    ...picture,
    colors: undefined,
    pixels: pixels.map((it, at) => (it && it * light(at) >= 128 ? 255 : 0)),
  };
}

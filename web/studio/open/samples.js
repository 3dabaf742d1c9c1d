export const SAMPLES = [
  { name: "DejaVu Sans", file: "DejaVuSans.ttf" },
  { name: "Inter", file: "Inter.woff2" },
  { name: "Press Start 2P", file: "PressStart2P.woff2" },
  { name: "Silkscreen", file: "Silkscreen.woff2" },
];

/** They are in web/studio/projects, and load with their fonts when one is chosen. */
export const SAMPLE_PROJECTS = [
  { name: "OLED clock", file: "clock.fontkiln.json", tab: "preview" },
  { name: "LVGL thermostat in seven languages", file: "thermostat.fontkiln.json", tab: "strings" },
  { name: "Boot screen in FBM", file: "boot.fontkiln.json", tab: "preview" },
  { name: "Pixel font for a game", file: "game.fontkiln.json", tab: "preview" },
];

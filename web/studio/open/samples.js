export const SAMPLES = [
  { name: "DejaVu Sans", file: "DejaVuSans.ttf" },
  { name: "Inter", file: "Inter.woff2" },
  { name: "Press Start 2P", file: "PressStart2P.woff2" },
  { name: "Silkscreen", file: "Silkscreen.woff2" },
];

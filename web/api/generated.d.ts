// Modules that the build supplies.
declare module "#engine" {
  const glue: import("./module.js").Glue;
  export default glue;
}

declare module "#viewer" {
  const glue: import("./module.js").Glue;
  export default glue;
}

declare module "#decoders" {
  const glue: import("./module.js").Glue;
  export default glue;
}

declare module "#pairs" {
  const bytes: Uint8Array;
  export default bytes;
}

declare module "*.css" {
  const text: string;
  export default text;
}

declare const PRECACHED: { version: string; files: string[] };
declare const ENGINE_VERSION: string;
declare const CATALOG: string;

declare module "#glyph-names" {
  const bytes: Uint8Array;
  export default bytes;
}

declare module "#brotli" {
  const bytes: Uint8Array;
  export default bytes;
}

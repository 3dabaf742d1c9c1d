/**
 * @typedef {Uint8Array | ArrayBuffer | ArrayBufferView} Binary
 * @typedef {string | number | boolean} OptionValue
 * @typedef {Record<string, OptionValue | undefined>} Settings Values by their command-line names.
 * @typedef {string | string[] | Settings} Assignments `NAME=VALUE` strings, or an object.
 */

/**
 * An option that would put something right.
 * @typedef {object} Cure
 * @property {string} option
 * @property {string} value Empty where only the user can know it.
 * @property {boolean} ofFormat Whether it is an option of the format.
 * @property {number} source The index of the source, if it is an option of one.
 *
 * @typedef {{option: string, source: number}} Fault The option whose value is wrong.
 */

/**
 * @typedef {object} Warning
 * @property {string} code
 * @property {string} message The reason, with the cures as command-line flags.
 * @property {number[]} characters
 * @property {string} reason
 * @property {Cure[]} cures
 * @property {number} [source] The index of the added source that it is about.
 */

/**
 * @typedef {object} Picture
 * @property {number} width
 * @property {number} height
 * @property {Uint8Array} pixels Coverage from 0 to 255, row by row.
 * @property {Uint8Array} [colors] Red, green and blue for each pixel, if any is not white.
 */

/**
 * @typedef {object} Placement
 * @property {number} code
 * @property {number} advance
 * @property {number} left From the pen to the picture's left edge.
 * @property {number} top From the baseline up to the picture's top edge.
 *
 * @typedef {Picture & Placement} Glyph
 * @typedef {Glyph & {rows: Uint8Array[]}} DecodedGlyph
 *
 * @typedef {object} Identity What a glyph is, whichever code it gets.
 * @property {string} [character]
 * @property {string} [icon] Its name, in place of a character.
 * @property {string} [shaped] The name of a shaped glyph, in place of both.
 * @property {string} [family] That of the icon's font. By default the first that has the icon.
 *
 * @typedef {object} EditSubject With a `code`, the edit is of whichever glyph has that.
 * @property {"change" | "add" | "remove" | "nudge" | "kern"} kind A change applies while its glyph
 *   is among those chosen. So does a nudge, whose metrics are added to the glyph's. The advance of a
 *   kern is the kerning before `next`.
 * @property {number} [code]
 * @property {number | string | Identity} [next] A code beside a code. Else a character or an icon.
 * @property {boolean} [fixed] Spacing, monospace and condensing pass over it, as with a `code`.
 *
 * @typedef {Omit<Glyph, "code"> & Identity & EditSubject} Edit
 *
 * @typedef {{name: string, code: number, byte?: number}} Icon Its `code` is a character, and in a
 *   font of 256 codes its `byte` is the one that it took.
 */

/**
 * A font in a few typed arrays, which is cheap to pass between threads.
 * @typedef {object} PackedFont
 * @property {string} name
 * @property {string} copyright
 * @property {number} ascent
 * @property {number} descent
 * @property {number} lineHeight
 * @property {number | null} fallback
 * @property {Int32Array} table
 * @property {Uint8Array} pixels
 * @property {Uint8Array} colors
 * @property {Int32Array} kerning
 */

/**
 * @typedef {{name: string, offset: number, length: number}} Section
 *
 * @typedef {object} FileFacts
 * @property {string} format
 * @property {number} size
 * @property {Record<string, string>} options What would write the font the same way again.
 * @property {{name: string, value: string}[]} header
 * @property {Section[]} sections
 * @property {boolean} blankIsAbsent Every code has a glyph, so a blank one is no character.
 * @property {string[]} faces The names of all the fonts of a C file.
 * @property {Warning[]} warnings
 *
 * @typedef {FileFacts & {font: PackedFont, extents: Uint32Array, image: Uint8Array}} PackedFile
 *   `extents` has a code, an offset and a length for each glyph that has bytes of its own. For a
 *   font that came as text, offsets refer to `image`.
 */

/**
 * @typedef {object} FontFacts
 * @property {string} name
 * @property {string} copyright
 * @property {number} ascent
 * @property {number} descent
 * @property {number} lineHeight
 * @property {DecodedGlyph[]} glyphs
 * @property {(Omit<DecodedGlyph, "code"> & {code: number | null}) | null} fallback
 * @property {[number, number, number][]} kerning Left code, right code, pixels.
 *
 * @typedef {FileFacts & FontFacts} DecodedFont
 */

/**
 * @typedef {{name: string, bytes: Binary}} GivenFile
 *
 * @typedef {object} ReadOptions
 * @property {string} [codepage]
 * @property {number} [face] Which font of a C file that holds several.
 * @property {GivenFile[]} [files] Those that the main file names.
 *
 * @typedef {ReadOptions & TextOptions} RenderOptions
 *
 * @typedef {object} TextOptions
 * @property {number} [wrap] The width in pixels at which lines break.
 * @property {boolean} [kerning]
 *
 * @typedef {object} TextLayout
 * @property {number} origin The column where the pen starts.
 * @property {number} advance
 * @property {number[]} baselines
 * @property {{code: number, x: number, baseline: number, width: number}[]} missing
 *
 * @typedef {Picture & TextLayout} Rendered
 */

/**
 * @typedef {object} SourceOptions
 * @property {number | string} [size] Pixels, or "fit".
 * @property {"em" | "line" | "cap"} [sizeBy]
 * @property {"native" | "auto" | "light" | "none" | "best"} [hinting]
 * @property {string | string[]} [range]
 * @property {string | string[]} [text]
 * @property {string | string[]} [icons] Their names.
 * @property {string} [iconNames] The text of a CSS file, or of a list of code points.
 * @property {Binary | Binary[]} [textFile]
 * @property {string} [textEncoding]
 * @property {number} [face]
 * @property {GivenFile[]} [files] Those that the main file names.
 * @property {string} [instance]
 * @property {Assignments} [axis]
 * @property {string} [features] OpenType's, such as "tnum,zero".
 * @property {string} [languages] In strings, the only ones that it is for.
 * @property {number} [threshold]
 * @property {number} [gamma]
 * @property {number} [embolden]
 * @property {number} [slant]
 * @property {number} [raise]
 * @property {boolean} [match]
 * @property {boolean} [replace]
 * @property {number} [thicken]
 * @property {number} [stretch]
 * @property {number} [xHeight]
 * @property {number} [tracking]
 * @property {number} [shift]
 * @property {string} [fill]
 * @property {number} [outline]
 * @property {"round" | "square"} [outlineShape]
 * @property {string} [outlineColor]
 * @property {number | string} [shadow]
 * @property {string} [shadowColor]
 * @property {string} [sourceCodepage]
 * @property {string} [sourceTable] The text of the table by which its slots are filled already.
 * @property {string} [design] For a design in a picture, the text of its JSON file.
 * @property {string} [designName] The name of its folder.
 * @property {string} [layout] How the glyphs lie in a bare array, such as "cell=5x8,preset=columns".
 * @property {string} [sheetCell]
 * @property {number} [sheetFirst]
 *
 * @typedef {Binary | (SourceOptions & {bytes: Binary})} AddedSource
 * @typedef {(stage: string, done: number) => unknown} OnProgress May throw to stop the work.
 *
 * @typedef {object} FontOptions
 * @property {string} format
 * @property {string} [name] What symbols and the names of further files are made from.
 * @property {Assignments} [set] Options of the format.
 * @property {AddedSource | AddedSource[]} [add]
 * @property {Edit[]} [edits]
 * @property {string} [codepage] A name, or "auto".
 * @property {string} [exclude] Characters to leave out, like a range.
 * @property {number | "auto"} [condense]
 * @property {string} [fitBox]
 * @property {string} [fitText]
 * @property {boolean} [fitDisplay]
 * @property {number} [fitBytes]
 * @property {number} [spacing]
 * @property {number} [lineHeight]
 * @property {"font" | "ink" | "auto"} [lineBox]
 * @property {boolean} [tabularDigits]
 * @property {boolean} [monospace]
 * @property {boolean} [compose]
 * @property {string} [marks]
 * @property {string} [slots]
 * @property {boolean} [reslot]
 * @property {"auto" | "always" | "never"} [arabicForms]
 * @property {boolean} [wholeClusters]
 * @property {string | string[]} [accept] The codes of warnings to leave out, each perhaps with a range.
 * @property {string} [table] The `table` of an earlier result, or the text of a table's file.
 * @property {boolean} [strict]
 * @property {OnProgress} [onProgress]
 * @property {AbortSignal} [signal] Heeded at the start, and after each report of progress.
 *
 * @typedef {object} StringOptions
 * @property {import("./strings/types.js").CatalogueFile | import("./strings/types.js").CatalogueFile[]} [strings]
 * @property {string | string[]} [label] Texts without a catalogue.
 * @property {string | (string | {keys: string, width: number, lines?: number})[]} [box] Such as "button.*=96x1".
 * @property {Assignments} [sample] What placeholders count as.
 * @property {string} [sourceLanguage]
 * @property {string | string[]} [stringsOut] The names of the files to write the strings to.
 *
 * @typedef {SourceOptions & FontOptions & StringOptions} ConvertOptions
 */

/**
 * Everything that an output depends on, with options under their command-line names.
 * @template [Content=Binary]
 * @typedef {object} Recipe
 * @property {{bytes: Content, options: Settings, files?: GivenFile[]}[]} sources
 * @property {string} format
 * @property {string} [name]
 * @property {Settings} options
 * @property {Settings} formatOptions
 * @property {boolean} [provisional] The same pixels at once, in a file that may be far larger.
 * @property {Edit[]} edits
 * @property {string[]} [earlierTables] Those that earlier builds wrote. They count after `table`.
 * @property {string} [excused] No warning says that these characters are missing or unshaped.
 * @property {{name: string, code: number}[]} [shaped] The glyphs that the shaped strings need.
 */

/**
 * @typedef {object} Limits
 * @property {number} depth
 * @property {number} lastCode
 * @property {number} maxSize
 * @property {boolean} codePage
 * @property {boolean} fixedCell
 * @property {boolean} baseline
 * @property {boolean} kerning
 * @property {boolean} color
 * @property {boolean} fallback
 */

/**
 * An option that would give a visibly better font. Without an option, `effect` is a whole sentence.
 * @typedef {{option: string, value: string, effect: string, source: number}} Tip
 */

/**
 * @typedef {object} Origin
 * @property {number} code
 * @property {number} base The font's own letter under the mark, or 0 if the glyph is a source's.
 * @property {number} donor The letter that the mark was lifted from, or 0.
 * @property {number} source The index of the source that gave the glyph or the mark.
 * @property {number[]} donors The font's own letters that have this mark.
 */

/**
 * @typedef {object} Converted
 * @property {Uint8Array} bytes The main file.
 * @property {NamedFile[]} files Those that go beside it.
 * @property {number} footprint The bytes that the font takes on its device.
 * @property {boolean} isProvisional Whether a provisional recipe has given other bytes than the final ones.
 * @property {Warning[]} warnings
 * @property {string} name
 * @property {string} copyright
 * @property {number} glyphCount
 * @property {Uint32Array} codes The character that stands for each glyph in a text.
 * @property {number} size The em size at which the first source was drawn, or 0.
 * @property {string} codepage What the bytes are to be read with. Empty for the default.
 * @property {{size?: string, hinting?: string, condense?: string, codepage?: string}} chosen The
 *   values taken for options that left the choice to the engine.
 * @property {Tip[]} tips
 * @property {string} credits The licence, and the further sources with theirs, one fact on a line.
 * @property {Icon[]} icons Those that were asked for by name, with their characters in this font.
 * @property {Origin[]} origins For each character that a bitmap font gained.
 * @property {Record<string, string>[]} matched For each source, the options that `match` found.
 * @property {{code: number, slot: number}[]} slots The characters that have another's code.
 * @property {{code: number, character?: number, icon?: string, family?: string, shaped?: string}[]} placed The
 *   glyphs whose code is not that of their character.
 * @property {string} table As the option `table` of a later conversion, it keeps all of these codes.
 * @property {boolean} hasNewCodes Whether a code was given out that only `table` keeps.
 * @property {boolean} neededTable Whether the codes would differ without the table that was given.
 * @property {{json: string, tbl: string}} [tables] The table as files, if there are slots.
 * @property {number} [baseline] In a format without one, how far below the cell's top the source's is.
 * @property {Limits} limits
 * @property {import("./strings/types.js").StringsResult} [strings]
 * @property {PackedFont} [unfitted] The font with its edits, before it is fitted to the format.
 * @property {Int32Array} [adjustments] For each glyph of that: its code, its source's advance, and
 *   what spacing, monospace and condensing add to a drawing's advance and left bearing.
 * @property {boolean} [hasOneAdvance] Whether monospace or condensing decides every advance.
 * @property {string} [defaultRange] What an outline font has when no characters are named.
 */

/**
 * @typedef {object} SourceInfo
 * @property {string} name
 * @property {string} copyright
 * @property {string | null} format Its id, for a file in one of the formats that we write.
 * @property {Record<string, string>} options
 * @property {boolean} isSheet Whether it is a PNG sheet that we wrote.
 * @property {string} symbol The name that a font in a C file has there.
 * @property {string} family
 * @property {boolean} hasIcons Whether most of its characters are for private use.
 * @property {boolean} scalable
 * @property {string[]} faces
 * @property {string[]} instances
 * @property {{tag: string, name: string, min: number, value: number, max: number}[]} axes
 * @property {number[]} sizes The sizes of its ready-made bitmaps.
 * @property {string[]} features The tags of its OpenType features.
 * @property {number} pixelSize The size at which a pixel font in outlines is exact, or 0.
 * @property {number} characters
 */

/**
 * @typedef {object} Option
 * @property {string} name
 * @property {"flag" | "integer" | "decimal" | "choice" | "text" | "size" | "color"} type
 * @property {string} default Empty where the value follows from the font.
 * @property {string} help
 * @property {string[]} choices For a number, the words that may stand in its place.
 * @property {number} min
 * @property {number} max
 * @property {boolean} rare
 * @property {"" | "outline" | "bitmap" | "added-to-bitmap"} use The only sources that it is for.
 * @property {boolean} inherited An added source takes the first one's value, unless it has its own.
 * @property {boolean} forReading It decides which glyphs a file has, and not how they are drawn.
 */

/**
 * @typedef {{option: string, value: string}} Setting
 *
 * @typedef {object} Format
 * @property {string} id
 * @property {string} name
 * @property {string} summary
 * @property {"display-library" | "own-code" | "boot-screen" | "game"} audience
 * @property {"" | "first-choice" | "interchange"} role What it is taken for when none is named.
 * @property {string[]} extensions The first is the usual one. Other formats may have them too.
 * @property {{extension: string, setting: Setting}[]} variants Extensions that ask for a setting.
 * @property {Setting | null} hurry What gives the same pixels sooner than a slow search.
 * @property {boolean} hasCompanions Whether a font is several files.
 * @property {{name: string, keywords: string, setting: {option: string, value: string} | null}[]} consumers What draws its fonts.
 * @property {boolean} isOutline Whether its files are outline fonts, which a browser draws by itself.
 * @property {string} advice A sentence to go with its example.
 * @property {number[]} depths
 * @property {Limits} limits
 * @property {Option[]} options
 * @property {{id: string, name: string, extensions: string[]}[]} exports
 */

/**
 * @typedef {object} Catalog
 * @property {Format[]} formats
 * @property {Option[]} sourceOptions
 * @property {Option[]} fontOptions
 * @property {{name: string, label: string, ranges: string}[]} sets
 * @property {{name: string, label: string}[]} iconSets
 * @property {{code: string, meaning: string, advice: string}[]} warnings
 * @property {string[]} codePages
 * @property {number} maxFileBytes
 */

/**
 * @typedef {object} Step One instruction of a glyph's program.
 * @property {number} position In bits from the start of the file.
 * @property {number} bits
 * @property {string} text
 * @property {number[]} pixels Indices into the glyph's pixels.
 */

/**
 * @typedef {object} ExportOptions
 * @property {string} [name] What the C identifier and the file names are made from.
 * @property {string} [source] The source font's name, for the header's comment.
 * @property {string} [copyright]
 * @property {string} [credits] The conversion's.
 * @property {string} [command]
 * @property {string} [text] What the example draws.
 * @property {number | string} [address] For Intel HEX and S-records.
 * @property {string} [codepage]
 * @property {number} [face]
 * @property {GivenFile[]} [files]
 * @property {number} [baseline] The conversion's.
 * @property {Icon[]} [icons] The conversion's. A C header defines a macro for each.
 *
 * @typedef {{name: string, bytes: Uint8Array}} NamedFile
 */

export {};

// A consumer is a library or program that draws a format. Some need one setting of that format.
/** @import { Format } from "../../../api/types.js" */
/** @import { Font, FontChange } from "../store.js" */
import { withFormatOptions } from "./options.js";

/** @typedef {Format["consumers"][0]} Consumer */

/** @type {(format: Format, option: string) => string} */
const defaultOf = ({ options }, option) =>
  options.find(({ name }) => name === option)?.default ?? "";

/**
 * What applies while the user has chosen nothing. A font keeps the options that it was read with.
 * @type {(font: Font, format: Format, option: string) => string}
 */
const usualValue = ({ sources: [{ info }] }, format, option) =>
  (info.format === format.id && info.options[option]) || defaultOf(format, option);

/** @type {(font: Font, format: Format, option: string) => string} */
const valueOf = (font, format, option) =>
  font.formatOptions[format.id]?.[option] ?? usualValue(font, format, option);

/**
 * Of a format's consumers, the one that the font's options are set for.
 * @type {(font: Font, format: Format) => Consumer}
 */
export const consumerOf = (font, format) =>
  format.consumers.find(
    ({ setting }) => setting && valueOf(font, format, setting.option) === setting.value,
  ) ?? format.consumers[0];

/** @type {(format: Format, consumer: Consumer) => FontChange} */
export const withConsumer = (format, consumer) => (font) => {
  const inFormat = font.format === format.id ? font : { ...font, format: format.id };
  // A consumer without a setting takes back that of the one before.
  const { option } = consumer.setting ?? consumerOf(font, format).setting ?? {};
  if (!option) return inFormat;
  const value = consumer.setting?.value ?? defaultOf(format, option);
  if (value === valueOf(font, format, option)) return inFormat;
  const stated = value === usualValue(font, format, option) ? "" : value;
  return withFormatOptions(format.id, { [option]: stated })(inFormat);
};

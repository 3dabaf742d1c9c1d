// The functions of a C table. `$` stands for its name, and `@` for that in capitals.

export const PREAMBLE = `#ifdef __AVR__
#include <avr/pgmspace.h>
#define @_FLASH PROGMEM
#define @_BYTE(address) pgm_read_byte(address)
#define @_WORD(address) pgm_read_word(address)
#define @_TEXT(address) ((const char *)pgm_read_word(address))
#else
#define @_FLASH
#define @_BYTE(address) ((uint8_t)*(address))
#define @_WORD(address) (*(address))
#define @_TEXT(address) (*(address))
#endif
`;

export const PLURAL_SEARCH = `  size_t form;
  if (n < 0) n = n < -0x7FFFFFFFL ? 0x7FFFFFFFL : -n;
  for (form = 0; (unsigned)language < @_LANGUAGE_COUNT && form < @_FORM_COUNT; ++form) {
    uint8_t rule, selector;
    if (@_WORD(&$_forms[form].key) != (unsigned)key) continue;
    rule = @_BYTE(&$_forms[form].rules[language]);
    selector = @_BYTE(&$_forms[form].selector);
    if (rule != 0 && (selector > 5 ? n == selector - 6 : $_category(rule, n) == selector))
      return @_TEXT(&$_texts[(@_KEY_COUNT + form) * @_LANGUAGE_COUNT + language]);
  }
`;

/** After the zero of a text with placeholders come its values' types, and then a record for each. */
export const FILL = `static inline size_t $_fill(char *out, size_t size, $_key key, const char *text, va_list list) {
  union {
    long long number;
    double real;
    const char *text;
  } values[@_MOST_VALUES];
  const char *types = text, *record = NULL;
  size_t at = 0, length = 0;
  uint8_t i;
  if ((unsigned)key < @_KEY_COUNT && (@_BYTE(&$_has_values[key / 8]) >> key % 8 & 1)) {
    while (@_BYTE(types++) != 0) continue;
    for (i = 0; @_BYTE(types + i) != 0; ++i) {
      switch (@_BYTE(types + i)) {
        case 'i': values[i].number = va_arg(list, int); break;
        case 'l': values[i].number = va_arg(list, long); break;
        case 'L': values[i].number = va_arg(list, long long); break;
        case 'z': values[i].number = (long long)va_arg(list, size_t); break;
        case 'f': values[i].real = va_arg(list, double); break;
        default: values[i].text = va_arg(list, const char *);
      }
    }
    record = types + i + 1;
  }
  while (@_BYTE(text + at) != 0) {
    char spec[16], *to = length < size ? out + length : NULL;
    const size_t room = length < size ? size - length : 0;
    int count;
    /* A record has a length, a place of two bytes, a value's index and a format for printf. */
    if (!record || @_BYTE(record) == 0 || at != @_BYTE(record + 1) + 256U * @_BYTE(record + 2)) {
      if (to) *to = (char)@_BYTE(text + at);
      ++at;
      ++length;
      continue;
    }
    at += @_BYTE(record);
    record += 4;
    for (i = 0; (spec[i] = (char)@_BYTE(record + i)) != 0; ++i) continue;
    count = i;
    i = @_BYTE(record - 1);
    record += count + 1;
    switch (i == 255 ? '%' : @_BYTE(types + i)) {
      case '%': count = snprintf(to, room, "%c", '%'); break;
      case 'i': count = snprintf(to, room, spec, (int)values[i].number); break;
      case 'l': count = snprintf(to, room, spec, (long)values[i].number); break;
      case 'L': count = snprintf(to, room, spec, values[i].number); break;
      case 'z': count = snprintf(to, room, spec, (size_t)values[i].number); break;
      case 'f': count = snprintf(to, room, spec, values[i].real); break;
      default: count = snprintf(to, room, spec, values[i].text ? values[i].text : "");
    }
    if (count > 0) length += (size_t)count;
  }
  if (size > 0) out[length < size ? length : size - 1] = 0;
  return length;
}
`;

/** For a table without placeholders, which then needs no printf. */
export const COPY = `static inline size_t $_fill(char *out, size_t size, $_key key, const char *text, va_list list) {
  size_t length;
  (void)key;
  (void)list;
  for (length = 0; @_BYTE(text + length) != 0; ++length) {
    if (length < size) out[length] = (char)@_BYTE(text + length);
  }
  if (size > 0) out[length < size ? length : size - 1] = 0;
  return length;
}
`;

/** @type {(last: string, text: string) => string} */
const formatting = (last, text) => `  va_list list;
  va_start(list, ${last});
  size = $_fill(out, size, ($_key)key, ${text}, list);
  va_end(list);
  return size;
`;

/**
 * @param {boolean} hasPlurals
 * @returns {{about: string, head: string, body: string}[]}
 */
export const publicFunctions = (hasPlurals) => [
  {
    about:
      "The text of a key, or that of the source language if it is not translated. On an AVR it is in flash.",
    head: "const char *$_get($_language language, $_key key)",
    body: `  if ((unsigned)key >= @_KEY_COUNT) return $_empty;
  if ((unsigned)language >= @_LANGUAGE_COUNT) language = ($_language)0;
  return @_TEXT(&$_texts[(size_t)key * @_LANGUAGE_COUNT + language]);
`,
  },
  {
    about: "The same in the plural form for the count n.",
    head: "const char *$_plural($_language language, $_key key, long n)",
    body: `${hasPlurals ? PLURAL_SEARCH : "  (void)n;\n"}  return $_get(language, key);\n`,
  },
  {
    about:
      "Copies a text to RAM as snprintf does. Give the values that stand beside its key, in that order.",
    head: "size_t $_format(char *out, size_t size, $_language language, int key, ...)",
    body: formatting("key", "$_get(language, ($_key)key)"),
  },
  {
    about:
      "The same in the plural form for n. If the text prints the count, give it again as a value.",
    head: "size_t $_format_plural(char *out, size_t size, $_language language, int key, long n, ...)",
    body: formatting("n", "$_plural(language, ($_key)key, n)"),
  },
];

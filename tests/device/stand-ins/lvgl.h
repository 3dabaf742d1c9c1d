// The types that an LVGL font expects, by their documented members.
#include <stddef.h>
#include <stdint.h>

#define LV_ATTRIBUTE_LARGE_CONST
#define LV_FONT_DECLARE(name) extern const lv_font_t name;

enum {
  LV_FONT_FMT_TXT_CMAP_FORMAT0_FULL,
  LV_FONT_FMT_TXT_CMAP_SPARSE_FULL,
  LV_FONT_FMT_TXT_CMAP_FORMAT0_TINY,
  LV_FONT_FMT_TXT_CMAP_SPARSE_TINY
};

typedef struct {
  unsigned bitmap_index : 20, adv_w : 12;
  uint8_t box_w, box_h;
  int8_t ofs_x, ofs_y;
} lv_font_fmt_txt_glyph_dsc_t;

typedef struct {
  uint32_t range_start;
  uint16_t range_length, glyph_id_start;
  const uint16_t *unicode_list;
  const void *glyph_id_ofs_list;
  uint16_t list_length;
  uint8_t type;
} lv_font_fmt_txt_cmap_t;

typedef struct {
  const void *glyph_ids;
  const int8_t *values;
  unsigned pair_cnt : 30, glyph_ids_size : 2;
} lv_font_fmt_txt_kern_pair_t;

typedef struct {
  const int8_t *class_pair_values;
  const uint8_t *left_class_mapping, *right_class_mapping;
  uint8_t left_class_cnt, right_class_cnt;
} lv_font_fmt_txt_kern_classes_t;

typedef struct {
  const uint8_t *glyph_bitmap;
  const lv_font_fmt_txt_glyph_dsc_t *glyph_dsc;
  const lv_font_fmt_txt_cmap_t *cmaps;
  const void *kern_dsc;
  uint16_t kern_scale;
  unsigned cmap_num : 9, bpp : 4, kern_classes : 1, bitmap_format : 2;
  uint8_t stride;
} lv_font_fmt_txt_dsc_t;

typedef struct lv_font {
#if LVGL_VERSION_MAJOR * 100 + LVGL_VERSION_MINOR >= 906
  const void *dsc;
  const struct lv_font *fallback;
#endif
  void (*get_glyph_dsc)(void), (*get_glyph_bitmap)(void), (*release_glyph)(void);
  int32_t line_height, base_line;
#if LVGL_VERSION_MAJOR * 100 + LVGL_VERSION_MINOR >= 906
  int32_t cap_height, x_height;
#endif
  uint8_t subpx;
#if LVGL_VERSION_MAJOR * 100 + LVGL_VERSION_MINOR >= 903
  uint8_t static_bitmap;
#endif
  int8_t underline_position, underline_thickness;
#if LVGL_VERSION_MAJOR * 100 + LVGL_VERSION_MINOR < 906
  const void *dsc;
  const struct lv_font *fallback;
#endif
  void *user_data;
} lv_font_t;

void lv_font_get_glyph_dsc_fmt_txt(void);
void lv_font_get_bitmap_fmt_txt(void);

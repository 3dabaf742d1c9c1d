/* What the LVGL guide's program needs of LVGL 9.5. Nothing is drawn. */
#pragma once
#define LVGL_VERSION_MAJOR 9
#define LVGL_VERSION_MINOR 5
#include <stddef.h>

#include "font_types.h"

#define LV_FONT_DECLARE(name) extern const lv_font_t name;

typedef struct lv_display lv_display_t;
typedef struct lv_area lv_area_t;
typedef struct lv_obj lv_obj_t;
enum { LV_COLOR_FORMAT_XRGB8888, LV_DISPLAY_RENDER_MODE_FULL };

#define lv_init() ((void)0)
#define lv_display_create(width, height) NULL
#define lv_display_set_color_format(display, format) ((void)(format))
#define lv_display_set_buffers(display, first, second, size, mode) ((void)(mode))
#define lv_display_set_flush_cb(display, flush) ((void)(flush))
#define lv_display_flush_ready(display) ((void)(display))
#define lv_label_create(parent) NULL
#define lv_obj_set_style_text_font(label, font, part) ((void)(font)->line_height)
#define lv_label_set_text(label, text) ((void)sizeof(text))
#define lv_obj_center(label) ((void)(label))
#define lv_refr_now(display) ((void)(display))

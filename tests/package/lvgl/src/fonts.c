/* The two functions that a font's file points to. */
void lv_font_get_glyph_dsc_fmt_txt(void) {}
void lv_font_get_bitmap_fmt_txt(void) {}

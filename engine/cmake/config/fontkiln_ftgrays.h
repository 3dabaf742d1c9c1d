// FreeType's grey rasteriser keeps each row's cells in a sorted list, and searches that at every
// step along an outline. A glyph that is small enough gets a plain grid instead, which gives the
// same pixels sooner. This is included after that file's own types.
#pragma once

enum { kGridCells = 1 << 14 };

static _Thread_local TCell grid[kGridCells];
/// One more than the bitmap's, for what lies left of it. 0 while the lists are in use.
static _Thread_local TCoord grid_width;

static void begin_grid(const gray_TWorker *worker) {
  const TCoord width = worker->max_ex - worker->min_ex + 1;
  grid_width = !worker->render_span && width <= kGridCells / worker->count_ey ? width : 0;
  memset(grid, 0, sizeof(TCell) * grid_width * worker->count_ey);
}

static inline PCell grid_cell(const gray_TWorker *worker, TCoord x, TCoord y) {
  const TCoord column = FT_MAX(x - worker->min_ex + 1, 0);
  const unsigned row = y - worker->min_ey;
  const int is_inside = (row < (unsigned)worker->count_ey) & (column < grid_width);
  return is_inside ? grid + row * grid_width + column : worker->cell_null;
}

static void sweep_grid(const gray_TWorker *worker) {
  const int is_even_odd = worker->outline.flags & FT_OUTLINE_EVEN_ODD_FILL;
  const TCoord width = grid_width;
  for (TCoord row = 0; row < worker->count_ey; ++row) {
    const TCell *cells = grid + row * width;
    unsigned char *pixels =
        worker->target.origin - worker->target.pitch * (worker->min_ey + row) + worker->min_ex;
    int cover = cells[0].cover;
    for (TCoord x = 1; x < width; ++x) {
      cover += cells[x].cover;
      const int level = (cover * 2 * ONE_PIXEL - cells[x].area) >> (2 * PIXEL_BITS - 7);
      const int unsigned_level = level ^ level >> 31;
      pixels[x - 1] = is_even_odd ? level ^ -(level >> 8 & 1) : FT_MIN(unsigned_level, 255);
    }
  }
}

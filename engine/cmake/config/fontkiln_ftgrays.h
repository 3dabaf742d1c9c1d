// FreeType's grey rasteriser keeps each row's cells in a sorted list, and searches that at every
// step along an outline. A glyph that is small enough gets a plain grid instead, which gives the
// same pixels sooner. This is included after that file's own types.
#pragma once

// WebAssembly has one thread here, and with bulk memory its linker refuses thread-local data.
#ifdef __EMSCRIPTEN__
#define PER_THREAD
#else
#define PER_THREAD _Thread_local
#endif

enum { kGridCells = 1 << 14 };

static PER_THREAD TCell grid[kGridCells];
/// One more than the bitmap's, for what lies left of it. 0 while the lists are in use.
static PER_THREAD TCoord grid_width;

static void begin_grid(const gray_TWorker *worker) {
  const TCoord width = worker->max_ex - worker->min_ex + 1;
  const int is_plain = !worker->render_span && worker->target.pitch == width - 1 &&
                       !(worker->outline.flags & FT_OUTLINE_EVEN_ODD_FILL);
  grid_width = is_plain && width <= kGridCells / worker->count_ey ? width : 0;
  memset(grid, 0, sizeof(TCell) * grid_width * worker->count_ey);
}

static inline PCell grid_cell(const gray_TWorker *worker, TCoord x, TCoord y) {
  const TCoord column = FT_MAX(x - worker->min_ex + 1, 0);
  const unsigned row = y - worker->min_ey;
  const int is_inside = (row < (unsigned)worker->count_ey) & (column < grid_width);
  return is_inside ? grid + row * grid_width + column : worker->cell_null;
}

/// In two steps, so that the compiler does many pixels of the second at a time.
static void sweep_grid(const gray_TWorker *worker) {
  static PER_THREAD int areas[kGridCells];
  const TCoord width = grid_width;
  int count = 0;
  for (TCoord row = worker->count_ey - 1; row >= 0; --row) {
    const TCell *cells = grid + row * width;
    int cover = cells[0].cover;
#pragma GCC unroll 4
    for (TCoord x = 1; x < width; ++x) {
      cover += cells[x].cover;
      areas[count++] = cover * 2 * ONE_PIXEL - cells[x].area;
    }
  }
  unsigned char *pixels = worker->target.origin - worker->target.pitch * (worker->max_ey - 1);
  for (int at = 0; at < count; ++at) {
    const int level = areas[at] >> (2 * PIXEL_BITS - 7);
    pixels[at] = FT_MIN(level ^ level >> 31, 255);
  }
}

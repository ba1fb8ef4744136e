// No one order of the bits suits all sweeps, so the table of a slice of n = 6 passes through 21
// layouts. In layout U it holds U B for each
// square B, with row 0 picking the bit, row 1 the word and row 2 a tile of 64 words.
#pragma once

#include "common/portable.hpp"

namespace matsq::kernels::sliced {

enum class Move { swap_1_2, add_1_to_2, swap_0_2 };

/// Seven columns c with U c = e0, and for each the three planes through it.
constexpr int layout_count = 21;

/// The move that follows a layout. The three in turn have order seven, and reach every layout.
MATSQ_INLINE constexpr Move move_after(int layout) { return static_cast<Move>(layout % 3); }

struct Layout {
  u32 rows[3];  ///< of U
  u32 column;   ///< c
};

/// It ends at U = I.
struct Route {
  Layout layouts[layout_count] = {};
  /// By c and alpha: the first layout with U c = e0 in which U alpha ends in 0.
  u8 layout_for[8][8] = {};

  constexpr Route() {
    u32 rows[3] = {1, 2, 4};
    for (int i = layout_count - 1; i >= 0; --i) {
      describe(i, rows);
      // Each move undoes itself.
      const Move move = move_after(i + layout_count - 1);
      const u32 last = rows[2];
      const int other = move == Move::swap_0_2 ? 0 : 1;
      rows[2] = move == Move::add_1_to_2 ? last ^ rows[1] : rows[other];
      if (move != Move::add_1_to_2) rows[other] = last;
    }
  }

 private:
  constexpr void describe(int index, const u32* rows) {
    Layout& layout = layouts[index];
    const auto product = [&](int row, u32 column) { return __builtin_parity(rows[row] & column); };
    for (int i = 0; i < 3; ++i) layout.rows[i] = rows[i];
    for (u32 c = 1; c < 8; ++c) {
      if (product(1, c) == 0 && product(2, c) == 0) layout.column = c;
    }
    for (u32 alpha = 0; alpha < 8; ++alpha) {
      if (product(2, alpha) == 0) layout_for[layout.column][alpha] = index;
    }
  }
};

inline constexpr Route route;

}  // namespace matsq::kernels::sliced

// No one order of the bits suits all sweeps, so the table of a slice of n = 6 passes through 21
// layouts. In layout U it holds U B for each square B, with row 0 picking the bit, row 1 the word
// and row 2 a tile of 64 words.
#pragma once

#include <utility>

#include "common/portable.hpp"

namespace matsq::kernels::sliced {

/// A move exchanges row 2 of U with another row, or adds that row to it. Each undoes itself.
enum class Move { swap_1_2, add_1_to_2, swap_0_2, add_0_to_2 };

/// Seven columns c with U c = e0, and for each the three planes through it.
constexpr int layout_count = 21;

/// The move that follows a layout. Two moves with row 1 keep c, and reach its other two planes. A
/// move with row 0 then changes c. Adding row 0 is cheaper than exchanging it, but leaves it as it
/// is. Its product with c must be 1, which holds for four of the seven columns. Two rows 0 serve
/// only six columns, so the route needs two exchanges.
MATSQ_INLINE constexpr Move move_after(int layout) {
  if (layout % 3 == 0) return Move::swap_1_2;
  if (layout % 3 == 1) return Move::add_1_to_2;
  return layout == 5 || layout == 11 ? Move::swap_0_2 : Move::add_0_to_2;
}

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
      if (i > 0) make(move_after(i - 1), rows);
    }
  }

 private:
  static constexpr void make(Move move, u32* rows) {
    if (move == Move::swap_1_2) std::swap(rows[1], rows[2]);
    if (move == Move::add_1_to_2) rows[2] ^= rows[1];
    if (move == Move::swap_0_2) std::swap(rows[0], rows[2]);
    if (move == Move::add_0_to_2) rows[2] ^= rows[0];
  }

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

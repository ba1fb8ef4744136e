// The roots of a patch must be squared without a product for each. An item is the part of a patch
// that one lane walks: its first few columns vary, and the rest are set. On an item, the position
// of A^2 in the slice is a polynomial of degree two in the choices, and this sets up its
// differences. The code is for one lane of 32 bits, and runs unchanged on vectors of lanes.
#pragma once

#include "sliced/patch.hpp"
#include "sliced/quadratic.hpp"

namespace matsq::kernels::sliced {

/// Which columns of its patch an item varies: one of [P Q], or some of S, which [P Q] follows.
template <bool VariesTop, int Columns>
struct ItemKind {
  static constexpr bool varies_top = VariesTop;
  static constexpr int columns = Columns;

  /// An item has 2^log roots.
  template <class AnyShape>
  static MATSQ_INLINE constexpr int log(AnyShape shape) {
    return Columns * (VariesTop ? shape.n : shape.k);
  }
};

using TopItems = ItemKind<true, 1>;
template <int Columns>
using BottomItems = ItemKind<false, Columns>;

/// An item's first root, and the columns that vary. The names are those of the derivation below.
template <class Lanes>
struct Item {
  Lanes top;         ///< packed; the root's first rows are [P Q] = top + G S X
  Lanes inverse;     ///< G, packed
  Lanes last[2];     ///< X, as an 8 x 8 matrix in halves of four rows
  Lanes columns[2];  ///< the columns c, likewise; for TopItems the one column is packed
};

template <class Kind, class AnyShape>
MATSQ_INLINE Item<u32> item_of(AnyShape shape, const Patch& patch, u32 number) {
  assert(Kind::varies_top ? patch.top_columns > 0 : patch.bottom_columns >= Kind::columns);
  constexpr int top_columns = Kind::varies_top ? 1 : max_size;  // the other kinds have none
  const Patch moved =
      moved_patch(shape, patch, top_columns, Kind::varies_top ? 0 : Kind::columns, number);
  const Matrix8x8 columns =
      Kind::varies_top ? patch.kernel & packed_column_zero(shape) : patch.bottom;
  return {moved.top,
          patch.inverse,
          {static_cast<u32>(moved.last), static_cast<u32>(moved.last >> 32)},
          {static_cast<u32>(columns), static_cast<u32>(columns >> 32)}};
}

/// Write A = [P Q; R S] and X = [R S]. Let T be the last k rows of A^2, which name the slice, and B
/// its first m rows, which are its position there. A_j and T_j are rows j of A and of A^2, and e_j
/// is row j of the identity. A choice (c, j) adds a column c to column j of A. The column has n
/// entries, but a product below uses only the part of it that can be other than zero. The choice
/// changes B by
///
///   alpha(c) e_j + mu(c) (A_j + c_j e_j) + gamma(c) T_j.                                      (1)
///
/// For TopItems, c lies in the first m rows, and R c = 0. Multiplying out (A + c e_j)^2 gives
///
///   alpha(c) = P c,   mu(c) = c,   gamma(c) = 0.
///
/// For BottomItems, c lies in the last k rows, j >= m, and the stem has a left inverse G. The first
/// rows of A then follow S, as [P Q] = G (T + S X). Since A commutes with A^2, R B + S T = T A. So
/// with T = [T' T"], split as A is,
///
///   B = G (T' [P Q] + T" X + S T).
///
/// The choice changes X by c e_j, S T by c T_j, and S X by S c e_j + c (A_j + c_j e_j). Hence
///
///   alpha(c) = (G T') (G S c) + (G T") c,   mu(c) = (G T') (G c),   gamma(c) = G c.
///
/// `position` is B. It, alpha, mu and gamma are packed, and the last three have a column for each
/// c.
template <class Lanes>
struct ItemTerms {
  Lanes position, alpha, mu, gamma;
  Lanes root[max_size];     ///< the rows of A
  Lanes columns[max_size];  ///< likewise of the columns c, side by side
};

template <class AnyShape, class Lanes>
MATSQ_INLINE void set_top_rows(AnyShape shape, Lanes packed, int width, Lanes* rows) {
  MATSQ_UNROLL
  for (int j = 0; j < max_size; ++j) {
    if (j < shape.m) rows[j] = (packed >> (j * shape.n)) & static_cast<u32>(low_bits(width));
  }
}

template <class AnyShape, class Lanes>
MATSQ_INLINE void set_last_rows(AnyShape shape, const Lanes* halves, int width, Lanes* rows) {
  MATSQ_UNROLL
  for (int i = 0; i < max_fixed_rows; ++i) {
    if (i >= shape.k) continue;
    rows[shape.m + i] = (halves[i / 4] >> (8 * (i % 4))) & static_cast<u32>(low_bits(width));
  }
}

template <class Kind, class AnyShape, class Lanes>
MATSQ_INLINE ItemTerms<Lanes> item_terms(AnyShape shape, const Item<Lanes>& item) {
  const int n = shape.n;
  const int m = shape.m;
  ItemTerms<Lanes> terms{};
  set_last_rows(shape, item.last, 8, terms.root);
  const Lanes gx = packed_product(shape, item.inverse, terms.root, m, n);
  const Lanes top = item.top ^ packed_product(shape, gx, terms.root, m, n);
  set_top_rows(shape, top, n, terms.root);
  terms.position = packed_product(shape, top, terms.root, 0, n);

  if constexpr (Kind::varies_top) {
    terms.mu = item.columns[0];
    set_top_rows(shape, terms.mu, 1, terms.columns);
    terms.alpha = packed_product(shape, top, terms.columns, 0, m);
  } else if constexpr (Kind::columns > 0) {
    // Here item.top is G T, so its first m columns are G T' and the others G T".
    set_last_rows(shape, item.columns, Kind::columns, terms.columns);
    terms.gamma = packed_product(shape, item.inverse, terms.columns, m, n);
    Lanes rows[max_size] = {};
    set_top_rows(shape, terms.gamma, Kind::columns, rows);
    terms.mu = packed_product(shape, item.top, rows, 0, m);
    set_top_rows(shape, packed_product(shape, gx, terms.columns, m, n), Kind::columns, rows);
    terms.alpha = packed_product(shape, item.top, rows, 0, m) ^
                  packed_product(shape, item.top, terms.columns, m, n);
  }
  return terms;
}

/// Leaves positions as they are. Any other linear map may take its place.
struct PlainPositions {
  template <class Lanes>
  MATSQ_INLINE Lanes operator()(Lanes position) const {
    return position;
  }

  /// The same for a packed column, moved from column 0 to column j.
  template <class Lanes>
  MATSQ_INLINE Lanes column(Lanes packed, int j) const {
    return packed << j;
  }
};

/// The first differences are formula (1) above. For the second, ask how (1) changes for the choice
/// (c, j) once another choice (d, l) has been made. Two things in it depend on A:
///
///   - A_j gains d_j e_l.
///   - alpha(c) gains c_l mu(d), since P or S has gained d e_l.
///
/// So the second difference is d_j mu(c) e_l + c_l mu(d) e_j. It does not depend on A, which shows
/// that the degree is two. `encode` is linear, and so may be applied to each difference.
template <class Kind, class AnyShape, class Lanes, int Capacity, class Encode>
MATSQ_INLINE void expand_item(AnyShape shape, Matrix8x8 target, const Item<Lanes>& item,
                              Encode encode, Quadratic<Lanes, Capacity>& out) {
  const ItemTerms<Lanes> terms = item_terms<Kind>(shape, item);
  const int width = Kind::varies_top ? shape.n : shape.k;
  const u32 column_zero = packed_column_zero(shape);
  // Here c and d are the numbers of columns, from 0. The choice (c, j) has the number
  // c * width + place, where place is n - 1 - j.
  Lanes mu_at[Capacity] = {};                     // This is mu(c) e_j, by the number of the choice.
  Lanes entry[Kind::columns + 1][max_size] = {};  // This is c_j as a mask, by c and place.

  out.value = encode(terms.position);
  MATSQ_UNROLL
  for (int c = 0; c < Kind::columns; ++c) {
    const Lanes alpha = (terms.alpha >> c) & column_zero;
    const Lanes mu = (terms.mu >> c) & column_zero;
    const Lanes gamma = (terms.gamma >> c) & column_zero;
    MATSQ_UNROLL
    for (int place = 0; place < width; ++place) {
      // Columns j >= m come first. For TopItems, those choices have no second differences with
      // each other, because c_j = 0 there.
      const int j = shape.n - 1 - place;
      const int choice = c * width + place;
      entry[c][place] = Lanes{} - ((terms.columns[j] >> c) & 1);
      Lanes change = mu * terms.root[j];
      if (!Kind::varies_top) change ^= gamma * row_8x8(target, j);
      mu_at[choice] = encode.column(mu, j);
      out.first[choice] =
          encode(change) ^ encode.column(alpha, j) ^ (mu_at[choice] & entry[c][place]);
    }
  }

  MATSQ_UNROLL
  for (int choice = 1; choice < Capacity; ++choice) {
    MATSQ_UNROLL
    for (int other = 0; other < Capacity; ++other) {
      if (other >= choice || choice >= Kind::log(shape)) break;
      // The two choices are (c, j) and (d, l).
      const int c = choice / width;
      const int d = other / width;
      const int place_of_j = choice % width;
      const int place_of_l = other % width;
      out.second[choice][other] = (entry[c][place_of_l] & mu_at[d * width + place_of_j]) ^
                                  (entry[d][place_of_j] & mu_at[c * width + place_of_l]);
    }
  }
}

/// One lane's whole work on item `number` of a patch: visit(encode(position)) for each of its
/// roots.
template <class Kind, class Fixed, class Encode, class Visit>
MATSQ_INLINE void walk_item(Fixed shape, Matrix8x8 target, const Patch& patch, u32 number,
                            Encode encode, Visit& visit) {
  constexpr int log = Kind::log(Fixed{});
  constexpr int unrolled = smaller(log, 6);
  Quadratic<u32, log + 1> polynomial{};
  expand_item<Kind>(shape, target, item_of<Kind>(shape, patch, number), encode, polynomial);
  walk_in_steps<unrolled, log>(polynomial, bit(log - unrolled), visit);
}

}  // namespace matsq::kernels::sliced

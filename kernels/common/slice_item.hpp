// An item is the part of a patch that one lane walks: its first few columns vary, the rest are
// set. On an item, the position of A^2 in the slice is a polynomial of degree two in the choices.
// The code is written for one lane, and runs unchanged on vectors of lanes.
#pragma once

#include "common/slice_search.hpp"

namespace matsq::kernels {

/// Which columns of its patch an item varies.
struct ItemKind {
  bool varies_top;  ///< a column of [P Q]; otherwise columns of S, and [P Q] follows
  int columns;
};

/// An item has 2^item_log roots.
template <class AnyShape>
MATSQ_INLINE constexpr int item_log(AnyShape shape, ItemKind kind) {
  return kind.columns * (kind.varies_top ? shape.n : shape.k);
}

/// Adding column c to column j changes the free rows of the square by
///     alpha e_j + mu (row j of A + c_j e_j) + gamma (row j of T).
/// Alpha, mu and gamma hold one such column for each c. All values fit 32 bits.
template <class Lanes>
struct ItemTerms {
  Lanes position, alpha, mu, gamma;
  Lanes root[2];     ///< A, in halves of four rows
  Lanes columns[2];  ///< likewise the columns c
};

template <class Products, class AnyShape, class Grids>
MATSQ_INLINE ItemTerms<Grids> item_terms(AnyShape shape, ItemKind kind, Grids target, Grids start,
                                         Grids inverse, Grids columns) {
  const int n = shape.n;
  const int m = shape.m;
  const Grids root = root_from<Products>(shape, target, start, inverse);
  columns &= grid_column_zero * low_bits(kind.columns);
  Grids alpha{};
  Grids mu = columns;
  Grids gamma{};
  if (kind.varies_top) {
    alpha = Products::multiply(root, columns, 0, m);
  } else if (kind.columns > 0) {
    // R has full column rank, so A A^2 = A^2 A gives the free rows of A^2 as G (T A + S T).
    const Grids solved = Products::multiply(inverse, target, m, n);
    const Grids moved = Products::multiply(start, columns, m, n);
    gamma = Products::multiply(inverse, columns, m, n);
    mu = Products::multiply(solved, gamma, 0, m);
    alpha = Products::multiply(solved, columns ^ Products::multiply(inverse, moved, m, n), 0, n);
  }
  return {pack_rows(n, Products::multiply(root, root, 0, n), m),
          pack_rows(n, alpha, m),
          pack_rows(n, mu, m),
          pack_rows(n, gamma, m),
          {root & low_bits(32), root >> 32},
          {columns & low_bits(32), columns >> 32}};
}

/// A polynomial of degree two in up to Capacity bits, by its differences at zero.
template <class Lanes, int Capacity>
struct Quadratic {
  Lanes value;
  Lanes first[Capacity];
  Lanes second[Capacity][Capacity];  ///< [i][j] for j < i
};

template <class AnyShape, class Lanes, int Capacity>
MATSQ_INLINE void expand_item(AnyShape shape, ItemKind kind, Grid target,
                              const ItemTerms<Lanes>& terms, Quadratic<Lanes, Capacity>& out) {
  const int width = kind.varies_top ? shape.n : shape.k;
  const auto row_mask = static_cast<u32>(low_bits(shape.n));
  const auto column_mask = static_cast<u32>(low_bits(slice_log(shape))) / row_mask;
  Lanes mu_at[Capacity] = {};            // mu e_j, for each choice (c, j)
  Lanes entry[Capacity][max_size] = {};  // all ones where c_j = 1

  out.value = terms.position;
  MATSQ_UNROLL
  for (int c = 0; c < kind.columns; ++c) {
    const Lanes alpha = (terms.alpha >> c) & column_mask;
    const Lanes mu = (terms.mu >> c) & column_mask;
    const Lanes gamma = (terms.gamma >> c) & column_mask;
    MATSQ_UNROLL
    for (int place = 0; place < width; ++place) {
      // Columns j >= m come first: where c lies in the top rows, their differences are constant.
      const int j = shape.n - 1 - place;
      const int choice = c * width + place;
      const Lanes root_row = (terms.root[j / 4] >> (8 * (j % 4))) & row_mask;
      if (!kind.varies_top || j < shape.m) {
        entry[c][place] = Lanes{} - ((terms.columns[j / 4] >> (8 * (j % 4) + c)) & 1);
      }
      mu_at[choice] = mu << j;
      out.first[choice] = (alpha << j) ^ (mu * root_row) ^ (mu_at[choice] & entry[c][place]);
      if (!kind.varies_top) out.first[choice] ^= gamma * grid_row(target, j);
    }
  }

  const int choices = item_log(shape, kind);
  MATSQ_UNROLL
  for (int i = 1; i < choices; ++i) {
    MATSQ_UNROLL
    for (int j = 0; j < i; ++j) {
      const int c = i / width;
      const int d = j / width;
      out.second[i][j] = (entry[c][j % width] & mu_at[d * width + i % width]) ^
                         (entry[d][i % width] & mu_at[c * width + j % width]);
    }
  }
}

/// Visits all values over the lowest Log bits, at two XORs each.
template <int Log, class Lanes, int Capacity, class Visit>
MATSQ_INLINE void walk_quadratic(const Quadratic<Lanes, Capacity>& polynomial, Lanes value,
                                 const Lanes* first, Visit& visit) {
  if constexpr (Log == 0) {
    visit(value);
  } else {
    walk_quadratic<Log - 1>(polynomial, value, first, visit);
    Lanes moved[Log] = {};
    MATSQ_UNROLL
    for (int i = 0; i < Log - 1; ++i) moved[i] = first[i] ^ polynomial.second[Log - 1][i];
    walk_quadratic<Log - 1>(polynomial, value ^ first[Log - 1], moved, visit);
  }
}

/// One lane's whole work on item number `item` of a patch: visit(position) for each of its roots.
template <bool VariesTop, int Columns, class Fixed, class Visit>
MATSQ_INLINE void walk_item(Fixed shape, Grid target, const Patch& patch, u32 item, Visit& visit) {
  constexpr ItemKind kind{VariesTop, Columns};
  constexpr int log = item_log(Fixed{}, kind);
  const Grid start = moved_start(shape, patch, Columns, item);
  const ItemTerms<Grid> wide =
      item_terms<ScalarGrids>(shape, kind, target, start, patch.inverse, patch.columns);
  const ItemTerms<u32> terms{u32(wide.position),
                             u32(wide.alpha),
                             u32(wide.mu),
                             u32(wide.gamma),
                             {u32(wide.root[0]), u32(wide.root[1])},
                             {u32(wide.columns[0]), u32(wide.columns[1])}};
  Quadratic<u32, log + 1> polynomial{};
  expand_item(shape, kind, target, terms, polynomial);
  walk_quadratic<log>(polynomial, polynomial.value, polynomial.first, visit);
}

}  // namespace matsq::kernels

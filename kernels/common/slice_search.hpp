// Finds the roots of a slice. Write A = [P Q; R S] and X = [R S] for its last k rows. The last
// rows of A^2 are T exactly when R [P Q] = T + S X. See docs/methods.md.
#pragma once

#include "common/grid.hpp"
#include "common/shape.hpp"

namespace matsq::kernels {

/// The last k rows T that all squares in a slice share.
template <class AnyShape>
MATSQ_INLINE Grid slice_target(AnyShape shape, u64 slice) {
  return unpack_rows(shape.n, slice, shape.m, shape.n);
}

/// What the search needs to know about one lower left corner R.
struct Corner {
  Grid rows;       ///< R, in place
  Grid inverse;    ///< G with R G R = R
  Grid kernel;     ///< `nullity` columns c with R c = 0
  Grid relations;  ///< `relation_count` rows y with y R = 0
  int nullity;
  int relation_count;
};

/// Corner number `index`, below 2^(km).
template <class AnyShape>
MATSQ_INLINE Corner analyse_corner(AnyShape shape, u32 index) {
  Corner corner{};
  corner.rows = unpack_rows(shape.m, index, shape.m, shape.n);
  PartialMap preimage = PartialMap::on(0, shape.m);
  for (int i = shape.m; i < shape.n; ++i) {
    const u32 row = grid_row(corner.rows, i);
    const u32 residue = times(row, preimage.unknown);
    const u32 correction = (u32{1} << i) ^ times(row, preimage.image);
    if (residue != 0) {
      preimage.learn(residue, correction);
    } else {
      corner.relations |= Grid{correction} << (8 * corner.relation_count++);
    }
  }
  corner.inverse = preimage.image;
  corner.kernel = preimage.open_columns();
  corner.nullity = shape.m - shape.k + corner.relation_count;
  return corner;
}

/// Roots with a common corner. Each of the first `top_columns` columns may be added to any of the
/// n columns of [P Q], and each of the next `bottom_columns` to any of the k columns of S.
struct Patch {
  Grid start;  ///< X in the last rows; in the first, a solution of R [P Q] = 0
  Grid inverse;
  Grid columns;
  int top_columns;
  int bottom_columns;
};

/// A patch has 2^patch_log roots.
template <class AnyShape>
MATSQ_INLINE int patch_log(AnyShape shape, const Patch& patch) {
  return shape.n * patch.top_columns + shape.k * patch.bottom_columns;
}

/// The start after adding the columns from number `first` on, as the bits of `choice` say.
template <class AnyShape>
MATSQ_INLINE Grid moved_start(AnyShape shape, const Patch& patch, int first, u32 choice) {
  Grid start = patch.start;
  for (int column = first; choice != 0; ++column) {
    const int width = column < patch.top_columns ? shape.n : shape.k;
    const u32 row = (choice & ((u32{1} << width) - 1)) << (shape.n - width);
    start ^= grid_column(patch.columns, column) * row;
    choice >>= width;
  }
  return start;
}

/// The root A = start + G (T + S X).
template <class Products, class AnyShape, class Grids>
MATSQ_INLINE Grids root_from(AnyShape shape, Grids target, Grids start, Grids inverse) {
  const Grids last_rows = start & grid_rows(shape.m, shape.n);
  const Grids wanted = target ^ Products::multiply(last_rows, last_rows, shape.m, shape.n);
  return start ^ Products::multiply(inverse, wanted, shape.m, shape.n);
}

/// False if no S at all goes with this corner: for each relation y, y T must start with some z R.
MATSQ_INLINE bool may_have_roots(const Corner& corner, Grid target) {
  if (corner.nullity == 0) return true;
  u32 outside = 0;
  for (int level = 0; level < corner.relation_count; ++level) {
    outside |= times(times(grid_row(corner.relations, level), target), corner.kernel);
  }
  return outside == 0;
}

/// A corner with g relations has g levels of search, each with a digit of g bits, the first level
/// in the highest place. The search has no stack: these digits are its whole state.
MATSQ_INLINE int digits_log(const Corner& corner) {
  return corner.relation_count * corner.relation_count;
}

/// Tries one candidate and moves `digits` to the next that is worth trying.
/// For each relation y the digit chooses z = y S, and the equation then forces z X = y T.
template <class AnyShape>
MATSQ_INLINE bool try_candidate(AnyShape shape, const Corner& corner, Grid target, u64& digits,
                                Patch& patch) {
  const int levels = corner.relation_count;
  const u32 digit_mask = (u32{1} << levels) - 1;
  PartialMap last_rows = PartialMap::on(shape.m, shape.n);
  last_rows.image = corner.rows;
  u64 settled = 0;  // digits whose other values lead nowhere
  bool consistent = true;

  for (int level = 0; level < levels && consistent; ++level) {
    const int place = (levels - 1 - level) * levels;
    const u32 digit = static_cast<u32>(digits >> place) & digit_mask;
    const u32 y = grid_row(corner.relations, level);
    const u32 wanted = times(y, target);
    const u32 y_residue = times(y, last_rows.unknown);
    u32 z = times(y, last_rows.image);
    if (y_residue == 0) {
      settled |= u64{digit_mask} << place;
      consistent = digit == 0;
    } else {
      const u32 chosen = times(wanted, corner.inverse) ^ times(digit, corner.relations);
      last_rows.learn(y_residue, chosen ^ z);
      z = chosen;
    }

    const u32 z_residue = times(z, last_rows.unknown);
    const u32 correction = wanted ^ times(z, last_rows.image);
    if (z_residue != 0) last_rows.learn(z_residue, correction);
    // The corner is given, so only the columns of S can take a correction.
    const u32 rigid = z_residue != 0 ? (u32{1} << shape.m) - 1 : 0xFF;
    consistent = consistent && (correction & rigid) == 0;
    if (!consistent) settled |= bit(place) - 1;
  }

  digits = ((digits | settled) + 1) & ~settled;
  if (!consistent) return false;
  patch = {last_rows.image, corner.inverse,
           corner.kernel | (last_rows.open_columns() << corner.nullity), corner.nullity,
           count_ones(last_rows.open)};
  return true;
}

/// Calls found(patch) for patches that hold each root with this corner exactly once.
template <class AnyShape, class Found>
MATSQ_INLINE void for_each_patch(AnyShape shape, const Corner& corner, Grid target, Found&& found) {
  if (!may_have_roots(corner, target)) return;
  for (u64 digits = 0; digits < bit(digits_log(corner));) {
    Patch patch{};
    if (try_candidate(shape, corner, target, digits, patch)) found(patch);
  }
}

/// The square of root number `choice` of a patch, by plain multiplication.
template <class AnyShape>
MATSQ_INLINE Grid square_in_patch(AnyShape shape, Grid target, const Patch& patch, u32 choice) {
  const Grid start = moved_start(shape, patch, 0, choice);
  const Grid root = root_from<ScalarGrids>(shape, target, start, patch.inverse);
  return ScalarGrids::multiply(root, root, 0, shape.n);
}

}  // namespace matsq::kernels

// Finds the patches of a slice. The last rows of A^2 are T exactly when R [P Q] = T + S X, and that
// has a solution [P Q] exactly when (y S) X = y T for each relation y R = 0. See docs/methods.md.
#pragma once

#include "common/portions.hpp"
#include "sliced/corners.hpp"
#include "sliced/patch.hpp"

namespace matsq::kernels {

/// A point in the search of one corner. It is a patch once no relations are left.
struct SearchNode {
  PartialMap last_rows;  ///< X, as far as it is known
  Grid relations;        ///< those not yet used, with the next in row 0
  u32 key;               ///< names the portion, once `open_choices` more have gone into it
  u32 open_choices;

  MATSQ_INLINE bool is_patch() const { return relations == 0; }
  MATSQ_INLINE bool may_lie_in(Portions portions) const {
    return (open_choices > 0 && !is_patch()) || portions.hold(key);
  }
};

/// False if no S at all goes with this corner: for each relation y, y T must start with some z R.
template <class AnyShape>
MATSQ_INLINE bool begin_search(AnyShape shape, const Corner& corner, Grid target,
                               SearchNode& node) {
  // The lower a corner's rank, the more roots it has, and the more portions share them.
  const u32 open_choices = corner.nullity == 0 ? 0 : corner.index != 0 ? 1 : 3;
  node = {PartialMap::on(shape.m, shape.n), 0, corner.index, open_choices};
  node.last_rows.image = corner.rows;

  // Relations y for which y S is a relation too go first, because they prune the most.
  PartialMap starts = PartialMap::on(0, shape.m);
  MATSQ_NO_UNROLL
  for (int i = 0; i < corner.relation_count; ++i) {
    const u32 y = grid_row(corner.relations, i);
    const auto start = static_cast<u32>(times(y, target) & low_bits(shape.m));
    if (times(start, corner.kernel) != 0) return false;
    if (corner.relation_count == 1) {
      node.relations = y;
      break;
    }
    const u32 residue = times(start, starts.unknown);
    const u32 reduced = y ^ times(start, starts.image);
    if (residue == 0) {
      node.relations = node.relations << 8 | reduced;
    } else {
      starts.learn(residue, reduced);
      node.relations |= Grid{y} << (8 * i);
    }
  }
  return true;
}

/// A node that is no patch has this many choices.
MATSQ_INLINE u32 choice_count(const Corner& corner) { return u32{1} << corner.relation_count; }

MATSQ_INLINE void note_choice(SearchNode& node, u32 choice) {
  if (node.open_choices == 0) return;
  node.key = node.key * 67 + choice + 1;
  --node.open_choices;
}

/// Chooses z = y S for the next relation y, among the z that R allows, and follows up all that this
/// forces. False at a contradiction. Call note_choice() first.
template <class AnyShape>
MATSQ_INLINE bool choose(AnyShape shape, const Corner& corner, Grid target, SearchNode& node,
                         u32 choice) {
  const auto corner_columns = static_cast<u32>(low_bits(shape.m));
  PartialMap& known = node.last_rows;
  u32 y = grid_row(node.relations, 0);
  u32 wanted = times(y, target);
  u32 z = times(wanted, corner.inverse) ^ times(choice, corner.relations);
  known.learn(times(y, known.unknown), z ^ times(y, known.image));

  for (;;) {  // imposes z X = wanted
    const u32 residue = times(z, known.unknown);
    const u32 correction = wanted ^ times(z, known.image);
    // The corner is given, so only the columns of S can take a correction.
    if ((correction & (residue != 0 ? corner_columns : 0xFF)) != 0) return false;
    if (residue != 0) known.learn(residue, correction);
    if (residue != 0 && (wanted & corner_columns) == 0) {
      y = z;  // a relation itself, whose image is now known
      z = wanted;
    } else {
      node.relations >>= 8;
      y = grid_row(node.relations, 0);
      if (y == 0 || times(y, known.unknown) != 0) return true;
      z = times(y, known.image);
    }
    wanted = times(y, target);
  }
}

template <class AnyShape>
MATSQ_INLINE Patch patch_of(AnyShape shape, const Corner& corner, Grid target,
                            const SearchNode& node) {
  return {node.last_rows.image >> (8 * shape.m),
          node.last_rows.open_columns() >> (8 * shape.m),
          first_top(shape, corner.packed_inverse, target),
          corner.packed_inverse,
          corner.packed_kernel,
          corner.nullity,
          static_cast<u8>(count_ones(node.last_rows.open)),
          0};
}

/// Depth first, calls found(patch) for patches that hold each root of these portions with this
/// corner exactly once.
template <class AnyShape, class Found>
MATSQ_INLINE void for_each_patch(AnyShape shape, const Corner& corner, Grid target,
                                 Portions portions, Found&& found) {
  SearchNode parents[max_fixed_rows];
  u32 choices_left[max_fixed_rows];
  int depth = -1;
  SearchNode node;
  bool alive = begin_search(shape, corner, target, node);
  for (;;) {
    if (alive && node.may_lie_in(portions)) {
      if (node.is_patch()) {
        found(patch_of(shape, corner, target, node));
      } else {
        parents[++depth] = node;
        choices_left[depth] = choice_count(corner);
      }
    }
    while (depth >= 0 && choices_left[depth] == 0) --depth;
    if (depth < 0) return;
    const u32 choice = --choices_left[depth];
    node = parents[depth];
    note_choice(node, choice);
    alive = node.may_lie_in(portions) && choose(shape, corner, target, node, choice);
  }
}

}  // namespace matsq::kernels

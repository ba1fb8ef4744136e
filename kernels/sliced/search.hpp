// Finds the roots of a slice, as patches.
//
// Problem. With A = [P Q; R S] and X = [R S], the last rows of A^2 are T exactly when R [P Q] = T +
// S X. That is linear in [P Q], but quadratic in S, and trying every S is too slow.
//
// Strategy. Take each stem R. The equation has a solution [P Q] exactly when (y S) X = y T for each
// relation, which is a row y with y R = 0. So choose y S, and the condition on S becomes linear. A
// contradiction prunes the branch, and what survives all relations is a patch.
#pragma once

#include "common/portions.hpp"
#include "sliced/patch.hpp"
#include "sliced/stems.hpp"

namespace matsq::kernels::sliced {

/// A point in the search of one stem. It is a patch once no relations are left.
struct SearchNode {
  PartialMap last_rows;  ///< X, as far as it is known
  Matrix8x8 relations;   ///< those not yet used, with the next in row 0
  u32 key;               ///< names the portion, once `open_choices` more have gone into it
  u32 open_choices;

  MATSQ_INLINE bool is_patch() const { return relations == 0; }
  MATSQ_INLINE bool may_lie_in(Portions portions) const {
    return (open_choices > 0 && !is_patch()) || portions.hold(key);
  }
};

/// False if no S at all goes with this stem: for each relation y, y T must start with some z R.
template <class AnyShape>
MATSQ_INLINE bool begin_search(AnyShape shape, const Stem& stem, Matrix8x8 target,
                               SearchNode& node) {
  node = {PartialMap::on(shape.m, shape.n), 0, stem.index, 0};
  // The lower a stem's rank, the more roots it has, and the more portions share them.
  if (stem.nullity > 0) node.open_choices = stem.index == 0 ? 3 : 1;
  node.last_rows.image = stem.rows;

  // Relations y for which y S is a relation too go first, because they prune the most.
  PartialMap starts = PartialMap::on(0, shape.m);
  MATSQ_NO_UNROLL
  for (int i = 0; i < stem.relation_count; ++i) {
    const u32 y = row_8x8(stem.relations, i);
    const auto start = static_cast<u32>(times(y, target) & low_bits(shape.m));
    if (times(start, stem.kernel) != 0) return false;
    if (stem.relation_count == 1) {
      node.relations = y;
      break;
    }
    const u32 residue = times(start, starts.unknown);
    const u32 reduced = y ^ times(start, starts.image);
    if (residue == 0) {
      node.relations = node.relations << 8 | reduced;
    } else {
      starts.learn(residue, reduced);
      node.relations |= Matrix8x8{y} << (8 * i);
    }
  }
  return true;
}

/// A node that is no patch has this many choices.
MATSQ_INLINE u32 choice_count(const Stem& stem) { return u32{1} << stem.relation_count; }

/// Folds a choice into the key, which decides the portion of every root below this node.
MATSQ_INLINE void note_choice(SearchNode& node, u32 choice) {
  // The least prime above the 64 choices that a node can have. Checkpoints name portions, so this
  // number is part of their format, and must not change.
  constexpr u32 key_base = 67;
  if (node.open_choices == 0) return;
  node.key = node.key * key_base + choice + 1;
  --node.open_choices;
}

/// Chooses z = y S for the next relation y, among the z that R allows, and follows up all that this
/// forces. False at a contradiction. Call note_choice() first.
template <class AnyShape>
MATSQ_INLINE bool choose(AnyShape shape, const Stem& stem, Matrix8x8 target, SearchNode& node,
                         u32 choice) {
  assert(!node.is_patch());
  assert(choice < choice_count(stem));
  const auto stem_columns = static_cast<u32>(low_bits(shape.m));
  PartialMap& known = node.last_rows;
  u32 y = row_8x8(node.relations, 0);
  u32 wanted = times(y, target);
  u32 z = times(wanted, stem.inverse) ^ times(choice, stem.relations);
  known.learn(times(y, known.unknown), z ^ times(y, known.image));

  for (;;) {  // imposes z X = wanted
    const u32 residue = times(z, known.unknown);
    const u32 correction = wanted ^ times(z, known.image);
    // The stem is given, so only the columns of S can take a correction.
    if ((correction & (residue != 0 ? stem_columns : 0xFF)) != 0) return false;
    if (residue != 0) known.learn(residue, correction);
    if (residue != 0 && (wanted & stem_columns) == 0) {
      y = z;  // a relation itself, whose image is now known
      z = wanted;
    } else {
      node.relations >>= 8;
      y = row_8x8(node.relations, 0);
      if (y == 0 || times(y, known.unknown) != 0) return true;
      z = times(y, known.image);
    }
    wanted = times(y, target);
  }
}

template <class AnyShape>
MATSQ_INLINE Patch patch_of(AnyShape shape, const Stem& stem, Matrix8x8 target,
                            const SearchNode& node) {
  return {node.last_rows.image >> (8 * shape.m),
          node.last_rows.open_columns() >> (8 * shape.m),
          first_top(shape, stem.packed_inverse, target),
          stem.packed_inverse,
          stem.packed_kernel,
          stem.nullity,
          static_cast<u8>(count_ones(node.last_rows.open)),
          0};
}

/// Depth first, calls found(patch) for patches that hold each root of these portions with this
/// stem exactly once.
template <class AnyShape, class Found>
MATSQ_INLINE void for_each_patch(AnyShape shape, const Stem& stem, Matrix8x8 target,
                                 Portions portions, Found&& found) {
  SearchNode parents[max_fixed_rows];
  u32 choices_left[max_fixed_rows];
  int depth = -1;
  SearchNode node;
  bool alive = begin_search(shape, stem, target, node);
  for (;;) {
    if (alive && node.may_lie_in(portions)) {
      if (node.is_patch()) {
        found(patch_of(shape, stem, target, node));
      } else {
        assert(depth + 1 < max_fixed_rows);
        parents[++depth] = node;
        choices_left[depth] = choice_count(stem);
      }
    }
    while (depth >= 0 && choices_left[depth] == 0) --depth;
    if (depth < 0) return;
    const u32 choice = --choices_left[depth];
    node = parents[depth];
    note_choice(node, choice);
    alive = node.may_lie_in(portions) && choose(shape, stem, target, node, choice);
  }
}

}  // namespace matsq::kernels::sliced

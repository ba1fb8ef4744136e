// Sets the squares of the roots of n = 6 whose stem is invertible, eight at a time.
//
// Problem. Such a stem has no column c with R c = 0, so its roots cannot be swept (sweep.hpp). They
// are a third of all roots, and setting them a bit at a time would take half of the time.
//
// Strategy. Write a root as A = [P Q; R S], and the rows that name the slice as [T1 T2]. Let G be
// the inverse of R, M = T1 G, and [X, Y] = X Y + Y X. The last rows of A^2 give one root for each
// S:
//
//   P = G (M + S) R,   Q = G (T2 + S^2).
//
// The first rows of its square are [B1 B2] = [P^2 + Q R, P Q + Q S], which multiply out to
//
//   B1 = G (M^2 + T2 + [M, S]) R
//   B2 = G (M T2 + M S^2 + [T2, S])
//
// The S fall into groups of eight that share [M, S] (commutator_groups.hpp), and so share B1. Here
// the table is laid out so that B1 picks a line of 512 bits, and B2 a bit of that line. A group
// then needs one load and one store of its line. Afterwards the table is moved into the first
// layout of the sweeps. For the sake of that move, B1, B2 and their steps all carry a constant
// factor on the left, which stem_terms.hpp gives. docs/internals/kernels.md has the derivation in
// full.
#pragma once

#include "sliced/cpu/commutator_groups.hpp"
#include "sliced/cpu/job.hpp"
#include "sliced/cpu/stem_terms.hpp"
#include "sliced/cpu/sweep_moves.hpp"

namespace matsq::kernels::sliced {

template <class Isa>
class InvertibleStems {
 public:
  /// The job's table must be empty. Returns the number of matrices visited.
  static u64 run(const SliceJob& job) {
    InvertibleStems stems(job);
    u64 visited = 0;
    for (u32 i = 0; i < invertible_stems; ++i) {
      assert(job.stems[i].nullity == 0);
      stems.prefetch_groups(i + 1);
      visited += stems.visit_stem(i, job.stems[i].index);
    }
    TableMoves<Isa>::from_lines_to_rows(job.table);
    return visited;
  }

 private:
  using Lanes = typename Isa::Lanes;
  using Shorts = typename Isa::Shorts;
  static constexpr int lanes = cpu::lane_count<Lanes>;
  static constexpr int shorts = cpu::lane_count<Shorts>;
  static constexpr int line_bytes = 64;
  static constexpr int vectors_in_line = line_bytes / sizeof(Lanes);

  MATSQ_INLINE explicit InvertibleStems(const SliceJob& job)
      : table_(reinterpret_cast<u8*>(job.table)),
        t2_(part_3x3(job.target >> 24, 8, 3)),
        terms_(job.stems, part_3x3(job.target >> 24, 8, 0), t2_) {
    const Shorts lane = cpu::by_lane<Shorts>([](int number) { return number; });
    for (u16 s = 0; s < count_of_3x3; s += shorts) {
      cpu::store(commutator_with_t2_ + s, commutator_3x3(t2_, lane + s));
    }
  }

  /// The groups of all M are too large for the cache.
  MATSQ_INLINE void prefetch_groups(u32 stem) const {
    const u8* const bytes = reinterpret_cast<const u8*>(groups_ + terms_.m[stem]);
#pragma GCC unroll 32
    for (u32 i = 0; i < sizeof(CommutatorGroups); i += line_bytes) __builtin_prefetch(bytes + i);
  }

  /// Takes the stem's number, and its matrix R. Returns the number of matrices visited.
  MATSQ_INLINE u32 visit_stem(u32 stem, u16 r) {
    // The step from S to S + I keeps both commutators, and adds I to S^2. So it keeps B1, and adds
    // the constant G M to B2. The second bit of each pair is the first XOR this step.
    const u16 step = terms_.step[stem];
    // The low five bits of B2 pick a bit of a 32-bit lane, and the others pick the lane. `pivot` is
    // one of those others that the step changes, or zero if it changes none.
    const u16 lane_step = step & ~31;
    const u16 pivot = lane_step & -lane_step;
    find_lines(stem, r);
    find_bits(stem, step, pivot);
    if (pivot != 0) return 2 * set_bits(step, pivot);
    return set_bits(0, 0) + set_bits(step, 0);
  }

  /// Fills lines_ with the byte offset of each group's B1.
  MATSQ_INLINE void find_lines(u32 stem, u16 r) {
    const CommutatorGroups& groups = groups_[terms_.m[stem]];
    const u16 constant = terms_.constant_of_b1[stem];
    const u16 left = terms_.left_of_b1[stem];
    for (int i = 0; i < commutator_group_count; i += shorts) {
      const Shorts middle = cpu::load<Shorts>(groups.commutator + i) ^ constant;
      cpu::store(lines_ + i, product_3x3(product_3x3(left, middle), r) * line_bytes);
    }
  }

  /// Fills bits_ with one B2 of each pair: that which lacks the pivot.
  MATSQ_INLINE void find_bits(u32 stem, u16 step, u16 pivot) {
    const CommutatorGroups& groups = groups_[terms_.m[stem]];
    const u16 left = terms_.left_of_b2[stem];
    // [T2, S] is linear in the number of the pair, so it has one term from the lane and one from
    // the vector.
    const Shorts from_lane =
        commutator_3x3(t2_, cpu::load<Shorts>(groups.s)) ^ terms_.constant_of_b2[stem];
    for (int i = 0; i < pair_count; i += shorts) {
      const Shorts right = cpu::load<Shorts>(groups.m_times_s_squared + i) ^ from_lane ^
                           commutator_with_t2_[groups.s[i]];
      const Shorts either = product_3x3(left, right);
      const auto two_in_a_lane =
          reinterpret_cast<Lanes>((either & pivot) == 0 ? either : either ^ step);
      cpu::store(bits_[0] + i / 2, two_in_a_lane & 0xFFFF);
      cpu::store(bits_[1] + i / 2, two_in_a_lane >> 16);
    }
  }

  /// A vector shift by 32 or more gives zero. So if lane l of a line has the key 32 l, then
  /// shifting 1 by key XOR x sets bit x of the line and no other. A lane whose key is XORed with
  /// `step` sets the bit x XOR step instead, if that is one of its own. We do that to the lanes
  /// that have the pivot. Since x lacks the pivot and x XOR step has it, one shift then sets both.
  /// Without a pivot we do it to all lanes. Returns the number of values x.
  MATSQ_INLINE u32 set_bits(u32 step, u32 pivot) {
    Lanes keys[vectors_in_line];
    for (int part = 0; part < vectors_in_line; ++part) {
      const Lanes key = cpu::by_lane<Lanes>([=](int lane) { return 32 * (part * lanes + lane); });
      keys[part] = (key & pivot) == pivot ? key ^ step : key;
    }
    u8* const table = table_;
#pragma GCC unroll 4
    for (int group = 0; group < commutator_group_count; ++group) {
      u8* const line = table + lines_[group];
#pragma GCC unroll 2
      for (int part = 0; part < vectors_in_line; ++part) {
        const auto pair = [&](int i) __attribute__((always_inline)) {
          return Isa::one_shifted_by(keys[part] ^ bits_[i % 2][2 * group + i / 2]);
        };
        u8* const vector = line + part * sizeof(Lanes);
        cpu::store(vector, cpu::load<Lanes>(vector) | pair(0) | pair(1) | pair(2) | pair(3));
      }
    }
    return pair_count;
  }

  const CommutatorGroups* groups_ = commutator_groups();
  u8* table_;
  u16 t2_;
  StemTerms<Isa> terms_;
  alignas(64) u16 commutator_with_t2_[count_of_3x3];
  alignas(64) u16 lines_[commutator_group_count];
  /// The even pairs and the odd ones. Each has 32 bits, so that one load can broadcast it.
  alignas(64) u32 bits_[2][pair_count / 2];
};

}  // namespace matsq::kernels::sliced

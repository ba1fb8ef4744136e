// Sets the bits of one corner on a CPU, for an instruction set as in cpu/vectors.hpp. Bits can only
// be set one at a time, so all else should cost little: each vector lane walks a block, and a bare
// loop then sets the positions that they found.
#pragma once

#include "cpu/vectors.hpp"
#include "gray/cpu/corner.hpp"
#include "gray/plain_walk.hpp"

namespace matsq::kernels::gray {

/// Most products have six pairs and one tail, too few for a loop or a vector. So blocks are first
/// copied to a plain list, and walked from there.
template <class Isa, int N>
class CornerWalk {
 public:
  explicit CornerWalk(const CornerJob& job) : job_(job) {}

  u64 run() {
    const u32* const pairs = job_.pairs;
    u32 size = 0;
    for (u32 i = 0; i < job_.rectangle_count; ++i) {
      const Rectangle rectangle = job_.rectangles[i];
      for (u32 pair = rectangle.first_pair; pair < rectangle.end_pair; pair += lanes) {
        const u32 width = smaller(lanes, rectangle.end_pair - pair);
        for (u32 tail = rectangle.first_tail; tail < rectangle.end_tail; ++tail) {
          cpu::store(pairs_ + size, cpu::load<Lanes>(pairs + pair));
          cpu::store(tails_ + size, Lanes{} + job_.tails[tail]);
          size += width;
          if (size >= listed) size = walk_full_list(size);
        }
      }
    }
    walk_list<u32>(size);
    return counted_;
  }

 private:
  using Lanes = typename Isa::Lanes;
  using HalfWord [[gnu::may_alias]] = u32;
  static constexpr u32 lanes = cpu::lane_count<Lanes>;
  static constexpr u32 listed = 256;

  /// Returns how many blocks are left over.
  [[gnu::noinline]] u32 walk_full_list(u32 size) {
    walk_list<Lanes>(listed);
    cpu::store(pairs_, cpu::load<Lanes>(pairs_ + listed));
    cpu::store(tails_, cpu::load<Lanes>(tails_ + listed));
    return size - listed;
  }

  template <class Word>
  MATSQ_INLINE void walk_list(u32 size) {
    constexpr u32 blocks = sizeof(Word) / 4;
    auto* const table = reinterpret_cast<HalfWord*>(job_.table);
    const bool counts_all = job_.span == low_bits(corner_bits_log(N));
    for (u32 i = 0; i < size; i += blocks) {
      Word squares[16];
      walk_block(N, cpu::load<Word>(pairs_ + i), cpu::load<Word>(tails_ + i), squares);
      const HalfWord* positions = reinterpret_cast<const HalfWord*>(squares);
      // Loading positions is cheaper than taking them out of vectors, which compilers prefer.
      asm("" : "+r"(positions) : : "memory");
      set_bits<16 * blocks>(table, positions);
      counted_ += counts_all ? 16 * blocks : count_inside(positions, 16 * blocks);
    }
  }

  template <u32 Count>
  static MATSQ_INLINE void set_bits(HalfWord* table, const HalfWord* positions) {
    u64 five = 5;
    asm("" : "+r"(five));  // a shift by a register needs no copy of its operand
#pragma GCC unroll 32
    for (u32 i = 0; i < Count; ++i) {
      const u64 position = positions[i];
      table[position >> five] |= u32{1} << (position % 32);
    }
  }

  u32 count_inside(const HalfWord* positions, u32 count) const {
    u32 inside = 0;
    for (u32 i = 0; i < count; ++i) inside += positions[i] - job_.first <= job_.span ? 1 : 0;
    return inside;
  }

  CornerJob job_;
  u64 counted_ = 0;
  alignas(64) u32 pairs_[listed + lanes] = {};
  alignas(64) u32 tails_[listed + lanes] = {};
};

template <class Isa>
u64 walk_corner_with(const CornerJob& job) {
  return with_size<max_n, least_corner_size>(
      job.n, [&](auto size) { return CornerWalk<Isa, decltype(size)::value>(job).run(); });
}

}  // namespace matsq::kernels::gray

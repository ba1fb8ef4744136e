// Squares of zeros and ones where 1 + 1 is 1 or 2. Both take the Boolean sum, and over the integers
// a carry anywhere rejects the matrix. A rejected one belongs to the window of its Boolean square.
#pragma once

#include "common/unit.hpp"
#include "direct/batch_arithmetic.hpp"

namespace matsq::kernels::direct {

/// A matrix in each bit of a word. `Word` is u32, or a vector of them with a strip in each lane.
template <int N, class Word>
struct RingBatch {
  BinaryArithmetic<1>::Entry<Word> squares[N * N];
  // Of those whose square lies in the window:
  Word accepted;
  Word rejected;

  /// The square of matrix i is low[i] + 2^32 high[i].
  MATSQ_INLINE void to_numbers(Word (&low)[32], Word (&high)[32]) const {
    unbatch(BinaryArithmetic<1>{}, squares, 0, low);
    unbatch(BinaryArithmetic<1>{}, squares, 32, high);
  }

  MATSQ_INLINE Word below(u64 bound) const {
    Word less = Word{} - static_cast<u32>(bound >> (N * N));
    if (bound == 0 || bound == bit(N * N)) return less;
    MATSQ_UNROLL_EVERYWHERE
    for (int i = 0; i < N * N; ++i) {
      const Word zeros = ~squares[i].plane[0];
      less = (less & zeros) | ((less | zeros) & (0 - static_cast<u32>(bound >> i & 1)));
    }
    return less;
  }
};

template <int N>
struct RingWalk {
  using Arithmetic = BinaryArithmetic<1>;
  static constexpr u32 strip_size = 1U << smaller(N * N, 10);
  static constexpr u32 batch_size = smaller(strip_size, Arithmetic::batch_size);

  /// Calls visit(batch) for each batch of the strips. The window is bits first, ..., last.
  template <class Word, class Visit>
  static MATSQ_INLINE void walk(Ring ring, u64 first, u64 last, Word strips, const Visit& visit) {
    Arithmetic::Entry<Word> roots[N < 4 ? 10 : N * N];  // advance() counts in ten of them
    Arithmetic::start(roots, strips);
    MATSQ_NO_UNROLL
    for (u32 step = 0; step < strip_size / batch_size; ++step) {
      RingBatch<N, Word> batch;
      Word carries{};
      MATSQ_UNROLL_EVERYWHERE
      for (int i = 0; i < N; ++i) {
        MATSQ_UNROLL_EVERYWHERE
        for (int j = 0; j < N; ++j) {
          Word sum{};
          MATSQ_UNROLL_EVERYWHERE
          for (int l = 0; l < N; ++l) {
            const Word term = roots[i * N + l].plane[0] & roots[l * N + j].plane[0];
            carries |= sum & term;
            sum |= term;
          }
          batch.squares[i * N + j] = {{sum}};
        }
      }
      const Word inside =
          batch.below(last + 1) & ~batch.below(first) & static_cast<u32>(low_bits(batch_size));
      batch.rejected = ring == Ring::integer ? inside & carries : Word{};
      batch.accepted = inside ^ batch.rejected;
      visit(batch);
      Arithmetic::advance(roots);
    }
  }
};

}  // namespace matsq::kernels::direct

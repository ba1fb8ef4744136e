// Include after <immintrin.h>, or after an emulation of it as the tests do.
#pragma once

#include "common/grid.hpp"

namespace matsq::kernels::cpu {

/// `Tag` gives the type the linkage of the file that uses it.
template <class Tag>
struct Avx512Gfni {
  using Grids [[gnu::vector_size(64)]] = u64;
  using Lanes [[gnu::vector_size(64)]] = u32;

  /// The affine instruction multiplies by a matrix that it wants as columns, last first.
  /// Applied to the antidiagonal, the same instruction puts b in that form.
  static MATSQ_INLINE Grids multiply(Grids a, Grids b, int /*from*/, int /*to*/) {
    constexpr u64 low = 0x0001020304050607;
    constexpr u64 high = 0x08090A0B0C0D0E0F;
    const Grids reversal{low, high, low, high, low, high, low, high};
    const Grids antidiagonal = Grids{} + 0x0102040810204080;
    const __m512i reversed = _mm512_shuffle_epi8(bytes(b), bytes(reversal));
    const __m512i columns = _mm512_gf2p8affine_epi64_epi8(bytes(antidiagonal), reversed, 0);
    return reinterpret_cast<Grids>(_mm512_gf2p8affine_epi64_epi8(bytes(a), columns, 0));
  }

  static MATSQ_INLINE __m512i bytes(Grids grids) { return reinterpret_cast<__m512i>(grids); }
};

}  // namespace matsq::kernels::cpu

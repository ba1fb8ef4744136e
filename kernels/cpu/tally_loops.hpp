// The tally, for an instruction set as in vectors.hpp.
#pragma once

#include "cpu/instruction_set.hpp"
#include "cpu/vectors.hpp"

namespace matsq::kernels::cpu {

/// A template only for the sake of its linkage.
template <class Isa>
Tally tally_by_words(int n, const u64* words, u64 first, u64 count) {
  return with_size(n, [&](auto size) {
    constexpr int fixed_n = decltype(size)::value;
    Tally tally{};
    for (u64 index = first, end = first + count; index < end;) {
      const u64 plane_end = (index | (plane_words(fixed_n) - 1)) + 1;
      const Plane plane = plane_of_word(fixed_n, index);
      for (const u64 stop = plane_end < end ? plane_end : end; index < stop; ++index) {
        tally_word(fixed_n, &tally, plane, index, words[index - first]);
      }
    }
    return tally;
  });
}

/// At n = 6 a tile of 64 words is a plane, and word y of it has all x. Takes whole tiles.
template <class Isa>
Tally tally_tiles(const u64* words, u64 first, u64 count) {
  using Words = typename Isa::Words;
  using Bytes = typename Isa::Bytes;
  constexpr int lanes = lane_count<Words>;
  const auto ones_by_byte = [](Words bits) __attribute__((always_inline)) {
    const Bytes in_nibble = by_lane<Bytes>([](int lane) { return count_ones(lane % 16); });
    return Isa::look_up(in_nibble, reinterpret_cast<Bytes>(bits) & 15) +
           Isa::look_up(in_nibble, reinterpret_cast<Bytes>(bits >> 4) & 15);
  };
  const auto sum_of_bytes = [](Bytes bytes) __attribute__((always_inline)) {
    Words sum = reinterpret_cast<Words>(bytes);
    sum = (sum & 0x00FF00FF00FF00FF) + (sum >> 8 & 0x00FF00FF00FF00FF);
    sum += sum >> 16;
    return (sum + (sum >> 32)) & 0xFFFF;
  };

  const Words lane = by_lane<Words>([](int number) { return number; });
  Words salt = (lane + first + 1) * golden_gamma;
  Words squares{};
  Words invertible{};
  Words digest{};
  for (u64 tile = 0; tile < count; tile += 64) {
    // The mask of a word is linear in y.
    const Plane plane = plane_of_word(6, first + tile);
    const auto masks = [&](u64 y) __attribute__((always_inline)) {
      return invertible_in_word(6, plane, y);
    };
    Words mask{};
    for (int y = 1; y < lanes; y *= 2) mask ^= reinterpret_cast<Words>((lane & y) != 0) & masks(y);
    Words tile_masks[64 / lanes];
    Bytes tile_squares{};
    Bytes tile_invertible{};
#pragma GCC unroll 16
    for (int i = 0; i < 64 / lanes; ++i) {
      tile_masks[i] = i == 0 ? mask : tile_masks[i & (i - 1)] ^ masks((i & -i) * lanes);
      const auto word = load<Words>(words + tile + i * lanes);
      tile_squares += ones_by_byte(word);
      tile_invertible += ones_by_byte(word & tile_masks[i]);
      digest += word != 0 ? mix_words(word + salt) : Words{};
      salt += lanes * golden_gamma;
    }
    squares += sum_of_bytes(tile_squares);
    invertible += sum_of_bytes(tile_invertible);
  }
  Tally tally{};
  for (int i = 0; i < lanes; ++i) tally = tally + Tally{0, squares[i], invertible[i], digest[i]};
  return tally;
}

template <class Isa, TallyWords* Rest>
Tally tally_by_tiles(int n, const u64* words, u64 first, u64 count) {
  if (n == 6 && (first | count) % 64 == 0) return tally_tiles<Isa>(words, first, count);
  return Rest(n, words, first, count);
}

}  // namespace matsq::kernels::cpu

// An instruction set is a type with vectors in the compiler's own notation, all of one size:
//
//   Words, Lanes, Shorts, Bytes  of 64, 32, 16 and 8 bits
//   one_shifted_by(counts)       1 << count in each lane, or 0 where the count is 32 or more
//   look_up(table, index)        as x86's byte shuffle, with a table in each 16 bytes
//   repeat(bytes)                16 bytes, repeated to fill a vector
//   is_zero(bytes)
//   select_bits(mask, a, b)      (a & mask) | (b & ~mask), only if one instruction does that
//
// n = 6 does not need repeat and is_zero, and the plain walk needs only Lanes. Give the type
// internal linkage, so that nothing compiled for it can be linked into portable code.
#pragma once

#include <cstring>
#include <utility>

#include "common/portable.hpp"

namespace matsq::kernels::cpu {

/// Those that have it also shift each lane by a count of its own.
template <class Isa>
concept HasLookUp = requires(typename Isa::Bytes bytes) {
  Isa::look_up(bytes, bytes);
};

template <class Isa>
concept HasSelectBits = requires {
  Isa::select_bits;
};

template <class Vector>
MATSQ_INLINE Vector load(const void* from) {
  Vector vector;
  std::memcpy(&vector, from, sizeof vector);
  return vector;
}

template <class Vector>
MATSQ_INLINE void store(void* to, Vector vector) {
  std::memcpy(to, &vector, sizeof vector);
}

template <class Vector>
constexpr int lane_count = sizeof(Vector) / sizeof(Vector{}[0]);

/// This is lanes[i], for an i that is not constant. With the subscript, clang++ would first copy
/// the whole vector to the stack.
template <class Lanes>
MATSQ_INLINE u32 lane_in_memory(const Lanes& lanes, int i) {
  return load<u32>(reinterpret_cast<const u8*>(&lanes) + i * sizeof(u32));
}

/// The vector of value(0), value(1), ...
template <class Vector, class Value>
MATSQ_INLINE Vector by_lane(Value value) {
  return [&]<int... Lane>(std::integer_sequence<int, Lane...>) __attribute__((always_inline)) {
    return Vector{static_cast<std::remove_reference_t<decltype(Vector{}[0])>>(value(Lane))...};
  }
  (std::make_integer_sequence<int, lane_count<Vector>>{});
}

template <auto Source, class Words, int... Lane>
MATSQ_INLINE Words shuffle_lanes(Words a, Words b, std::integer_sequence<int, Lane...> /*lanes*/) {
#ifdef __clang__
  return __builtin_shufflevector(a, b, Source(Lane)...);
#else
  return __builtin_shuffle(a, b, Words{Source(Lane)...});
#endif
}

/// Lane i is lane Source(i) of a, followed by b.
template <auto Source, class Words>
MATSQ_INLINE Words shuffle(Words a, Words b) {
  return shuffle_lanes<Source>(a, b, std::make_integer_sequence<int, lane_count<Words>>{});
}

template <class Words, int Distance = lane_count<Words> / 2>
MATSQ_INLINE u64 or_of_lanes(Words words) {
  if constexpr (Distance == 0) {
    return words[0];
  } else {
    constexpr auto partner = [](int lane) { return lane ^ Distance; };
    return or_of_lanes<Words, Distance / 2>(words | shuffle<partner>(words, words));
  }
}

}  // namespace matsq::kernels::cpu

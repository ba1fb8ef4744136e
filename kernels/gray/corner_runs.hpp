// A unit is a range of the bitset's words, but the corner order goes corner by corner. This finds
// the corners that meet a range, and which words of each lie inside it.
#pragma once

#include "common/worker.hpp"
#include "gray/corner.h"

namespace matsq::kernels::gray {

/// Neighbouring corners, of each of which the same words lie in the unit.
struct CornerRun {
  u32 first_corner;
  u32 corners;
  u32 first_word;
  u32 end_word;

  bool is_whole(int n) const { return end_word - first_word == corner_words(n); }
};

/// Calls visit(word, index, count) for each stretch of the unit's words of that corner which lies
/// together in the bitset too: planes that differ in the low bits of row 2 alone.
template <class Visit>
void for_each_stretch(int n, const CornerRun& run, u32 corner, const Visit& visit) {
  const u32 longest = 4 * plane_words(n);
  for (u32 begin = run.first_word, end = 0; begin < run.end_word; begin = end) {
    end = std::min(run.end_word, (begin / longest + 1) * longest);
    visit(begin, word_in_bitset(n, corner, begin), end - begin);
  }
}

/// The corners that meet the unit, in order. The unit's pieces, if it has only some, are corners.
std::vector<CornerRun> corner_runs(const UnitBits& unit);

}  // namespace matsq::kernels::gray

// The words of a corner lie scattered through the bitset, but in order. So a range has one run of
// each corner's words, which bisection finds.
#include "gray/corner_runs.hpp"

namespace matsq::kernels::gray {
namespace {

/// How many words of a corner come before that word of the bitset. The count never rises from one
/// corner to the next.
u32 words_before(int n, u32 corner, u64 index) {
  u32 count = 0;
  for (u32 step = corner_words(n); step > 0; step /= 2) {
    const u32 more = count + step;
    if (more <= corner_words(n) && word_in_bitset(n, corner, more - 1) < index) count = more;
  }
  return count;
}

/// Those among the 2^log corners from `first`.
void add_runs(const UnitBits& unit, u32 first, int log, std::vector<CornerRun>& runs) {
  const int n = unit.shape.n;
  const u32 last = first + low_bits(log);
  const u64 wanted_end = unit.first_piece + unit.piece_count(bit(corner_log(n)));
  if (last < unit.first_piece || first >= wanted_end) return;
  const auto words_of = [&](u32 corner) {
    return std::pair(words_before(n, corner, unit.first_word()),
                     words_before(n, corner, unit.first_word() + unit.word_count()));
  };
  const auto [begin, end] = words_of(first);
  const bool alike = words_of(last) == std::pair(begin, end);
  if (alike && begin == end) return;
  if (!alike || first < unit.first_piece || last >= wanted_end) {
    add_runs(unit, first, log - 1, runs);
    add_runs(unit, first + bit(log - 1), log - 1, runs);
  } else if (!runs.empty() && runs.back().first_corner + runs.back().corners == first &&
             runs.back().first_word == begin && runs.back().end_word == end) {
    runs.back().corners += bit(log);
  } else {
    runs.push_back({first, last - first + 1, begin, end});
  }
}

/// The inverse of word_in_bitset, with the corner above the word.
u64 word_among_corners(int n, u64 index) {
  const int m = n - 2;
  const int plane_log = 2 * n - 6;
  u64 word = index & low_bits(plane_log);
  for (int i = 0; i < m; ++i) {
    const u64 row = row_of(n, index >> plane_log, i);
    word |= (row & 3) << (plane_log + 2 * i) | (row >> 2) << (corner_bits_log(n) - 6 + m * i);
  }
  return word;
}

}  // namespace

std::vector<CornerRun> corner_runs(const UnitBits& unit) {
  std::vector<CornerRun> runs;
  add_runs(unit, 0, corner_log(unit.shape.n), runs);
  return runs;
}

WantedWords::WantedWords(const UnitBits& unit, const Control& control)
    : n_(unit.shape.n), on_words_(control.on_words) {
  for (Probe& probe : control.probes)
    probes_.emplace_back(word_among_corners(n_, probe.index), &probe);
  std::ranges::sort(probes_);
}

std::span<const WantedWords::Entry> WantedWords::probes_of(u32 corner) const {
  const auto start_of = [&](u64 number) {
    return std::ranges::lower_bound(probes_, number * corner_words(n_), {}, &Entry::first);
  };
  return {start_of(corner), start_of(u64{corner} + 1)};
}

void WantedWords::take_from_device(const CornerRun& run, u32 first, u32 count,
                                   const std::function<void(u32, std::span<u64>)>& read) const {
  std::vector<u64> words;
  for (u32 i = 0; i < count && has_any(); ++i) {
    if (!on_words_ && probes_of(first + i).empty()) continue;
    words.resize(corner_words(n_));
    read(i, words);
    take(run, first + i, words.data());
  }
}

void WantedWords::take(const CornerRun& run, u32 corner, const u64* words) const {
  for (const auto& [number, probe] : probes_of(corner))
    probe->word = words[number % corner_words(n_)];
  if (!on_words_) return;
  for_each_stretch(n_, run, corner, [&](u32 word, u64 index, u32 count) {
    on_words_(index, {words + word, count});
  });
}

}  // namespace matsq::kernels::gray

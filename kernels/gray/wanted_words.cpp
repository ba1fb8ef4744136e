#include "gray/wanted_words.hpp"

namespace matsq::kernels::gray {
namespace {

/// At n = 6 a band takes 16 MiB, and its runs have 1 MiB.
constexpr u32 band_corners = 128;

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

WantedWords::WantedWords(const UnitBits& unit, const Control& control)
    : n_(unit.shape.n), on_words_(control.on_words) {
  for (Probe& probe : control.probes) {
    probes_.emplace_back(word_among_corners(n_, probe.index), &probe);
  }
  std::ranges::sort(probes_);
  if (!on_words_) return;
  for (const CornerRun& run : corner_runs(unit)) {
    for (u32 corner = run.first_corner; corner < run.first_corner + run.corners; ++corner) {
      Band& band = bands_[corner / band_corners];
      band.runs.push_back({corner, 1, run.first_word, run.end_word});
      ++band.corners_missing;
    }
  }
}

std::span<const WantedWords::Entry> WantedWords::probes_of(u32 corner) const {
  const auto start_of = [&](u64 number) {
    return std::ranges::lower_bound(probes_, number * corner_words(n_), {}, &Entry::first);
  };
  return {start_of(corner), start_of(u64{corner} + 1)};
}

void WantedWords::take(u32 corner, const u64* words) {
  for (const auto& [number, probe] : probes_of(corner)) {
    probe->word = words[number % corner_words(n_)];
  }
  if (on_words_) gather(corner, words);
}

void WantedWords::take_from_device(const CornerRun& run,
                                   const std::function<void(u32, std::span<u64>)>& read) {
  if (!has_any()) return;
  const u32 at_a_time = on_words_ ? band_corners : 1;
  std::vector<u64> words;
  for (u32 first = 0; first < run.corners; first += at_a_time) {
    if (!on_words_ && probes_of(run.first_corner + first).empty()) continue;
    const u32 count = std::min(at_a_time, run.corners - first);
    words.resize(count * corner_words(n_));
    read(first, words);
    for (u32 i = 0; i < count; ++i) {
      take(run.first_corner + first + i, &words[i * corner_words(n_)]);
    }
  }
}

void WantedWords::gather(u32 corner, const u64* words) {
  const u32 size = corner_words(n_);
  Band& band = bands_.at(corner / band_corners);
  std::unique_lock lock(mutex_);
  const u32 first_corner = band.runs.front().first_corner;
  band.words.resize((band.runs.back().first_corner - first_corner + 1) * size);
  std::copy_n(words, size, &band.words[(corner - first_corner) * size]);
  --band.corners_missing;
  if (band.corners_missing > 0) return;
  lock.unlock();
  show(band);
}

void WantedWords::show(Band& band) const {
  const std::vector<u64> words = std::move(band.words);
  std::map<u64, std::span<const u64>> stretches;  // by their place in the bitset
  for (const CornerRun& run : band.runs) {
    const u32 start = (run.first_corner - band.runs.front().first_corner) * corner_words(n_);
    for_each_stretch(n_, run, run.first_corner, [&](u32 word, u64 index, u32 count) {
      stretches[index] = {&words[start + word], count};
    });
  }
  std::vector<u64> joined;
  u64 first = stretches.begin()->first;
  for (const auto& [index, stretch] : stretches) {
    if (index != first + joined.size()) {
      on_words_(first, joined);
      joined.clear();
      first = index;
    }
    joined.insert(joined.end(), stretch.begin(), stretch.end());
  }
  on_words_(first, joined);
}

}  // namespace matsq::kernels::gray

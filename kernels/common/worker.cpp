#include "common/worker.hpp"

#include <algorithm>
#include <numeric>

namespace matsq::kernels {

u64 scattered(u64 i, u64 count) {
  assert(i < count);
  auto leap = static_cast<u64>(0.618 * static_cast<double>(count));
  while (std::gcd(leap, count) != 1) ++leap;
  return __extension__ static_cast<unsigned __int128>(i) * leap % count;
}

std::span<Probe> probes_within(const Control& control, u64 first, u64 count) {
  const auto before = [](const Probe& probe, u64 index) { return probe.index < index; };
  const auto begin = std::lower_bound(control.probes.begin(), control.probes.end(), first, before);
  return {begin, std::lower_bound(begin, control.probes.end(), first + count, before)};
}

void show_words_of(const UnitBits& unit, const Control& control,
                   const std::function<void(u64, std::span<u64>)>& read) {
  for (Probe& probe : probes_within(control, unit.first_word(), unit.word_count())) {
    read(probe.index - unit.first_word(), {&probe.word, 1});
  }
  std::vector<u64> words;
  for (u64 done = 0; control.on_words && unit.portions.is_all() && done < unit.word_count();
       done += words.size()) {
    throw_if_stopped(control);
    words.resize(std::min(bit(20), unit.word_count() - done));
    read(done, words);
    control.on_words(unit.first_word() + done, words);
  }
}

}  // namespace matsq::kernels

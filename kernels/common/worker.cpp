#include "common/worker.hpp"

#include <algorithm>
#include <numeric>

namespace matsq::kernels {

u64 scattered(u64 i, u64 count) {
  auto leap = static_cast<u64>(0.618 * static_cast<double>(count));
  while (std::gcd(leap, count) != 1) ++leap;
  return __extension__ static_cast<unsigned __int128>(i) * leap % count;
}

std::span<Probe> probes_within(const Control& control, u64 first, u64 count) {
  const auto before = [](const Probe& probe, u64 index) { return probe.index < index; };
  const auto begin = std::lower_bound(control.probes.begin(), control.probes.end(), first, before);
  return {begin, std::lower_bound(begin, control.probes.end(), first + count, before)};
}

}  // namespace matsq::kernels

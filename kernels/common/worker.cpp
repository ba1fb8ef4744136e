#include "common/worker.hpp"

#include <algorithm>

namespace matsq::kernels {

std::span<Probe> probes_within(const Control& control, u64 first, u64 count) {
  const auto before = [](const Probe& probe, u64 index) { return probe.index < index; };
  const auto begin = std::lower_bound(control.probes.begin(), control.probes.end(), first, before);
  return {begin, std::lower_bound(begin, control.probes.end(), first + count, before)};
}

}  // namespace matsq::kernels

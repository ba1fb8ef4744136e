#include "plan/appetite.hpp"

#include <algorithm>

namespace matsq {
namespace {

/// Long enough to hide the hand-over, short enough to lose little at an interruption or at the end.
constexpr double unit_seconds = 0.2;
/// Portions are shorter still, since many workers may wait for the last of them.
constexpr double portions_seconds = 0.1;

}  // namespace

void Appetite::learn(const Unit& unit, u64 visited, double seconds) {
  seconds = std::max(seconds, 1e-6);
  if (unit.portions.is_all()) {
    const double growth = std::min(8.0, unit_seconds / seconds);
    positions = static_cast<u64>(static_cast<double>(unit.range.size()) * growth);
  }
  // Light slices are mostly search, and say little about the rate in heavy ones.
  const double measured = static_cast<double>(visited) * portions_seconds / seconds;
  matrices = std::max(measured, unit.portions.is_all() ? matrices : matrices / 2);
}

}  // namespace matsq

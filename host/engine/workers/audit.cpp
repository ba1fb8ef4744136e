#include "engine/workers/audit.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <utility>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace matsq {
namespace {

/// Robert Floyd's algorithm: `count` distinct positions of the range, or all of them.
std::vector<u64> sample_of(Range range, u64 count, u64 seed) {
  std::set<u64> chosen;
  for (u64 top = range.size() - std::min(count, range.size()); top < range.size(); ++top) {
    const u64 pick = kernels::mix(kernels::mix(seed) + top * kernels::golden_gamma) % (top + 1);
    if (!chosen.insert(range.begin + pick).second) chosen.insert(range.begin + top);
  }
  return {chosen.begin(), chosen.end()};
}

}  // namespace

std::vector<kernels::Probe> Audit::probes_for(const Unit& unit) {
  const kernels::UnitBits bits = plan_.bits_of(unit);
  if (!bits.portions.is_all()) return {};
  const AuditArea area = plan_.audit_area(unit.range);
  if (std::exchange(area_, area) != area) {
    sample_ = sample_of(area.words, kernels::divide_up(words_, area.parts), seed_ + area.number);
  }
  std::vector<kernels::Probe> probes;
  for (auto index = std::ranges::lower_bound(sample_, bits.first_word());
       index != sample_.end() && *index <= bits.last / 64; ++index) {
    probes.push_back({*index, 0});
  }
  return probes;
}

u64 Audit::check_joined(Range slice, std::span<const u64> words) {
  if (words.empty()) return 0;  // it was split by bits, and each unit was checked
  const kernels::UnitBits bits = plan_.bits_of({slice});
  std::vector<kernels::Probe> probes = probes_for({slice});
  for (kernels::Probe& probe : probes) probe.word = words[probe.index - bits.first_word()];
  return check(bits, probes, "the workers that shared a slice", {});
}

u64 Audit::check(const kernels::UnitBits& unit, std::span<const kernels::Probe> probes,
                 const std::string& device, const kernels::Control& control) const {
  const u64 exponent = unit.powers.exponent;
  u64 compared = 0;
  for (const kernels::Probe& probe : probes) {
    throw_if_stopped(control);
    for (u64 place = 0; place < 64; ++place) {
      const u64 word = probe.index * 64 + place;
      if (word < unit.first || word > unit.last) continue;
      ++compared;
      const Matrix matrix = Matrix::from_word(unit.shape.n, word);
      const bool marked = ((probe.word >> place) & 1) != 0;
      if (marked == has_root_(matrix, exponent)) continue;
      fail(Failure::mismatch,
           "audit failed: {} left bit {} {}, but that matrix is {}; see for yourself: echo '{}' | "
           "matsq {}",
           device, word, marked ? "set" : "clear",
           fmt::format("{}{}", marked ? "not " : "", exponent == 2 ? "a square" : "such a power"),
           fmt::join(split(trim(to_text(matrix)), '\n'), ";"),
           exponent == 2 ? "sqrt -" : fmt::format("root - --power {}", exponent));
    }
  }
  return compared;
}

}  // namespace matsq

#pragma once

#include <span>

#include "engine/plan/plan.hpp"

namespace matsq {

/// Compares seeded words of the bitset, as the devices made them, with is_power().
class Audit {
 public:
  Audit(const Plan& plan, u64 words, u64 seed) : plan_(plan), words_(words), seed_(seed) {}

  /// The words to look at in a unit; none if it has only some of their roots.
  std::vector<kernels::Probe> probes_for(const Unit& unit);

  /// Checks a slice whose portions have been put together, and returns how many matrices it
  /// compared.
  u64 check_joined(Range slice, std::span<const u64> words);

  /// Returns how many matrices it compared. Throws Failure::mismatch with the first that differs.
  static u64 check(const kernels::UnitBits& unit, std::span<const kernels::Probe> probes,
                   const std::string& device, const kernels::Control& control);

 private:
  const Plan& plan_;
  u64 words_;
  u64 seed_;
  std::optional<AuditArea> area_;
  std::vector<u64> sample_;  ///< of that area, sorted
};

}  // namespace matsq

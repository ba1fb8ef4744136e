#pragma once

#include <matsq/matrix.hpp>
#include <span>

#include "engine/plan/plan.hpp"

namespace matsq {

/// Says whether a matrix is a power with that exponent. The engine knows no theory, so its caller
/// supplies this.
using RootTest = bool (*)(const Matrix& matrix, u64 exponent);

/// Compares seeded words of the bitset, as the devices made them, with a test for a root.
class Audit {
 public:
  Audit(const Plan& plan, const CountRequest& request, RootTest has_root)
      : plan_(plan), words_(request.audit_words), seed_(request.audit_seed), has_root_(has_root) {}

  /// The words to look at in a unit; none if it has only some of their roots.
  std::vector<kernels::Probe> probes_for(const Unit& unit);

  /// Checks a slice whose portions have been put together, and returns how many matrices it
  /// compared.
  u64 check_joined(Range slice, std::span<const u64> words);

  /// Returns how many matrices it compared. Throws Failure::mismatch with the first that differs.
  /// Any thread may call this.
  u64 check(const kernels::UnitBits& unit, std::span<const kernels::Probe> probes,
            const std::string& device, const kernels::Control& control) const;

 private:
  const Plan& plan_;
  u64 words_;
  u64 seed_;
  RootTest has_root_;
  std::optional<AuditArea> area_;
  std::vector<u64> sample_;  ///< of that area, sorted
};

}  // namespace matsq

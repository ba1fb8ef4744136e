#pragma once

#include <set>

#include "plan/plan.hpp"

namespace matsq {

struct FinishedUnit {
  Range range;
  Tally tally;
};

/// What is finished of one job: all that a checkpoint holds about it.
struct Ledger {
  Job job;
  u64 plan_hash = 0;
  std::vector<FinishedUnit> done;  ///< in order and disjoint
  double seconds = 0;
  std::set<std::string> backends;
  std::set<std::string> devices;

  /// Neighbouring ranges of words are joined, which keeps the ledger short.
  void add(const FinishedUnit& unit);

  bool is_complete(const Plan& plan) const;
  double fraction_done(const Plan& plan) const;
  double matrices_visited() const;

  /// Of a complete ledger.
  CountResult result(const Plan& plan) const;
};

void add_tally(Tally& sum, const Tally& term);

/// "mixed" unless there is just one.
std::string common_backend(const std::set<std::string>& backends);

/// Throws Failure::mismatch unless the tally of a whole count accounts for every matrix.
void check_matrices(int n, const Tally& tally);

}  // namespace matsq

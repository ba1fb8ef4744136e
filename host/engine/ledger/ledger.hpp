#pragma once

#include <map>
#include <set>

#include "engine/ledger/split_slice.hpp"

namespace matsq {

/// How far a job has come, in the units of Plan::expected_effort().
struct Effort {
  double spent = 0;
  double left = 0;

  double fraction_done() const { return left > 0 ? spent / (spent + left) : 1; }
};

/// What is finished of one job: all that a checkpoint holds about it.
struct Ledger {
  Job job;
  u64 plan_hash = 0;
  std::vector<FinishedRange> done;  ///< in order and disjoint
  std::map<u64, SplitSlice> split;  ///< by the start of the range
  double seconds = 0;
  std::set<std::string> backends;
  std::set<std::string> devices;
  u64 audited_matrices = 0;  ///< by this run; a checkpoint does not keep it

  /// Neighbouring ranges are joined where their tallies add, which keeps the ledger short.
  void add(const Plan& plan, const FinishedRange& unit);

  /// Returns the whole slice if these were its last portions. It is then for the caller to add.
  std::optional<FinishedUnit> add_portions(const Plan& plan, const FinishedUnit& finished);

  bool is_empty() const { return done.empty() && split.empty(); }
  bool is_complete(const Plan& plan) const;
  Effort effort(const Plan& plan) const;
  double matrices_visited() const;

  /// Of a complete ledger.
  CountResult result(const Plan& plan) const;
};

/// "mixed" unless there is just one.
std::string common_backend(const std::set<std::string>& backends);

/// Throws Failure::mismatch unless a whole count accounts for every matrix.
void check_matrices(const CountResult& result);

}  // namespace matsq

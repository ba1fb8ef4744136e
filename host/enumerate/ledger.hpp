#pragma once

#include <map>
#include <set>

#include "enumerate/plan.hpp"

namespace matsq {

struct Piece {
  Range range;
  Tally tally;
};

/// Finished work: all that a checkpoint holds about a job.
struct Record {
  Job job;
  u64 plan_hash = 0;
  std::vector<Piece> pieces;  ///< in order and disjoint
  double seconds = 0;
  std::set<std::string> backends;
  std::set<std::string> devices;
};

void add_tally(Tally& sum, const Tally& term);

/// "mixed" unless there is just one.
std::string common_backend(const std::set<std::string>& backends);

/// Throws Failure::mismatch unless the tally of a whole count accounts for every matrix.
void check_matrices(int n, const Tally& tally);

/// Hands out the positions of a plan that a record lacks, each once, and adds their tallies to it.
class Ledger {
 public:
  Ledger(const Plan& plan, Record& record);

  /// Up to about `size` positions, or none if all are done or handed out.
  std::optional<Range> claim(u64 size);
  void complete(const Piece& piece);
  void give_back(Range range) { unclaimed_.emplace(range.begin, range.end); }

  bool finished() const { return missing_ == 0; }
  double fraction_done() const;

  /// Of a finished ledger.
  CountResult result() const;

 private:
  const Plan& plan_;
  Record& record_;
  std::map<u64, u64> unclaimed_;
  u64 missing_ = 0;
};

}  // namespace matsq

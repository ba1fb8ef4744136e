#pragma once

#include <map>

#include "results/ledger.hpp"

namespace matsq {

/// Hands out the positions of a plan that a ledger lacks, each once.
class UnitQueue {
 public:
  UnitQueue(const Plan& plan, const Ledger& ledger);

  /// Up to about `size` positions, or none if all are done or handed out.
  std::optional<Range> take(u64 size);
  void give_back(Range range) { waiting_.emplace(range.begin, range.end); }

 private:
  const Plan& plan_;
  std::map<u64, u64> waiting_;
};

}  // namespace matsq

#pragma once

#include "engine/ledger/ledger.hpp"
#include "support/locked_file.hpp"

namespace matsq {

/// The ledgers of one command's jobs, and the file, if any, that keeps them.
class Checkpoint {
 public:
  /// Resumes from the file or creates it. With an empty name nothing is ever saved.
  Checkpoint(const std::string& name, const std::vector<Job>& jobs, const Observer& observer = {});

  /// Refuses a ledger that was made under another plan.
  Ledger& ledger_for(const Plan& plan);

  /// Throws Failure::machine if new work could not be saved.
  void check_writable() const;
  void save() const;

 private:
  std::string name_;
  std::optional<LockedFile> file_;
  std::vector<Ledger> ledgers_;
};

}  // namespace matsq

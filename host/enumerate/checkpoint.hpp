#pragma once

#include "enumerate/ledger.hpp"
#include "enumerate/locked_file.hpp"

namespace matsq {

/// The records of one command's jobs, and the file, if any, that keeps them.
class Checkpoint {
 public:
  /// Resumes from the file or creates it. With an empty name nothing is ever saved.
  Checkpoint(const std::string& name, const std::vector<Job>& jobs);

  /// Refuses a record that was made under another plan.
  Record& record_for(const Plan& plan);

  void save() const;

 private:
  std::string name_;
  std::optional<LockedFile> file_;
  std::vector<Record> records_;
};

}  // namespace matsq

// A file for a chart or another small output.
#pragma once

#include <matsq/core.hpp>
#include <memory>

#pragma GCC visibility push(default)
namespace matsq {

/// Claims the file before the work, so that a wrong path costs no time, and no other matsq writes
/// it meanwhile. A regular file is replaced only by a whole one. A pipe or a device is written to,
/// and so is standard output or error if the path names it, as "-" does.
class OutputFile {
 public:
  /// Throws Failure::machine if it cannot be written, and Failure::bad_input if it is in use.
  explicit OutputFile(const std::string& path);
  /// The observer gets a notice if the file system has no locks.
  OutputFile(const std::string& path, const Observer& observer);

  bool is_standard_output() const;
  void write(std::string_view text) const;

 private:
  struct Target;
  std::shared_ptr<Target> target_;
};

}  // namespace matsq
#pragma GCC visibility pop

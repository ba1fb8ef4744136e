#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

#include "support/descriptor.hpp"

namespace matsq {

/// Runs a program and keeps what it prints. The child never outlives this object or this process.
class ChildProcess {
 public:
  struct Ending {
    int status;  ///< as a shell reports it: 127 if it did not start, and 128 plus a fatal signal
    int signal;  ///< 0 unless a signal killed it
  };

  /// `command` is the program, which is looked up on the PATH, and its arguments. Each of
  /// `variables` is "NAME=value", and is added to our own environment.
  explicit ChildProcess(std::vector<std::string> command, std::vector<std::string> variables = {});
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  /// Returns how it ended, or nothing if it is still running after about so many seconds.
  std::optional<Ending> wait(double seconds);

  /// Sends SIGTERM, and SIGKILL if that has no effect within a few seconds.
  Ending stop();

  std::string standard_output() const;
  std::string standard_error() const;

 private:
  // The child writes to files in memory. Unlike pipes, these never fill up and make it wait.
  Descriptor output_;
  Descriptor error_;
  pid_t id_ = -1;
  std::optional<Ending> ending_;
};

}  // namespace matsq

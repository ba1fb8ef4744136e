// What all of the API shares: integers, errors, progress, cancellation and input.
#pragma once

#include <gmpxx.h>

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#pragma GCC visibility push(default)
namespace matsq {

using Integer = mpz_class;

/// Such as "1.0.0".
std::string_view version();

/// Each JSON that the library writes names the release, the commit, the date, and these arguments.
/// A count or a benchmark has those of its request instead.
void record_arguments(const std::vector<std::string>& arguments);

enum class Failure {
  mismatch,   ///< a self-check or an audit found a wrong result
  bad_input,  ///< the request or a file is at fault
  machine,    ///< no device, no memory, a CUDA or I/O error
  cancelled,  ///< Observer::cancelled returned true
};

/// what() is one line that names the cause.
class Error : public std::runtime_error {
 public:
  Error(Failure failure, const std::string& message)
      : std::runtime_error(message), failure_(failure) {}

  Failure failure() const { return failure_; }

 private:
  Failure failure_;
};

struct Progress {
  std::string task;
  double fraction_done = 0;
  std::optional<double> matrices_per_second;
  std::optional<double> seconds_left;
};

/// Follows a long call. Each member may be empty, and is called only on the calling thread.
struct Observer {
  std::function<void(const Progress&)> on_progress;
  /// One line that a user should see, such as why a GPU was passed over.
  std::function<void(const std::string&)> on_notice;
  /// Polled several times a second. On true the call throws an Error with Failure::cancelled.
  std::function<bool()> cancelled;
};

/// The bytes of a file, and the name by which errors refer to it. Whatever parses an Input accepts
/// UTF-8 and UTF-16, with or without a byte-order mark, and any line ending.
struct Input {
  std::string name;
  std::string bytes;
};

/// Reads a file of up to 512 MiB; "-" is standard input.
Input read_input(const std::string& path);

/// Such as "12.3 s", "4.1 hours" or "6 days".
std::string format_duration(double seconds);

}  // namespace matsq
#pragma GCC visibility pop

// Testing a machine's GPUs, with a report that survives a crash. docs/guides/gpu.md lists the
// steps.
#pragma once

#include <matsq/count.hpp>

#pragma GCC visibility push(default)
namespace matsq {

enum class SelftestDepth {
  quick,     ///< every method to n = 5
  standard,  ///< also n = 6 to 8, the benchmark's headlines and a short stress test
  full,      ///< also the whole benchmark, and every matrix of n = 7
};

struct SelftestRequest {
  std::string program = "matsq";  ///< the command, which each step runs as a child process
  /// `automatic` tests each GPU through each back end, or the CPU if there is no GPU.
  Backend backend = Backend::automatic;
  std::vector<int> devices{};  ///< GPU numbers; empty means all
  SelftestDepth depth = SelftestDepth::standard;
  std::string output = "matsq-selftest.json";  ///< rewritten before and after every step
};

enum class StepOutcome { not_run, running, passed, failed, crashed, timed_out, interrupted };

/// As in the report, such as "timed out".
std::string_view name_of(StepOutcome outcome);

struct SelftestStep {
  std::string name;
  std::vector<std::string> arguments;
  StepOutcome outcome = StepOutcome::not_run;
  std::optional<int> status{};  ///< its exit status, once it has ended
  double seconds = 0;
  std::string messages{};  ///< its standard error, and what the self-test has to add
};

struct SelftestReport {
  std::vector<SelftestStep> steps;

  /// True only if every step ran and passed.
  bool passed() const;
  /// The first step that failed, crashed or timed out; null if there is none.
  const SelftestStep* first_failure() const;
};

/// Runs the steps, and hands over each one as it ends or is skipped. Neither a step that fails nor
/// cancelling throws anything: the report and the file then show what was done.
SelftestReport selftest(const SelftestRequest& request, const Observer& observer = {},
                        const std::function<void(const SelftestStep&)>& on_step = {});

}  // namespace matsq
#pragma GCC visibility pop

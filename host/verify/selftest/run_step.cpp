#include "verify/selftest/run_step.hpp"

#include <fmt/format.h>

#include <cstring>
#include <map>

#include "common/watchdog.hpp"
#include "support/child_process.hpp"

namespace matsq::self_test {
namespace {

constexpr int mismatch_status = 1;
constexpr int machine_status = 3;

void fail_step(Step& step, StepOutcome outcome, int status, const std::string& reason) {
  step.outcome = outcome;
  step.status = status;
  if (!step.messages.empty() && !step.messages.ends_with('\n')) step.messages += '\n';
  step.messages += "matsq: " + reason + "\n";
}

/// Some drivers print to standard output. Our JSON is indented, so its first and last lines are
/// lone brackets, and whatever stands outside them is kept among the messages.
void read_output(Step& step, const std::string& printed) {
  const std::string output = "\n" + printed;
  const std::size_t begin = std::min(output.find("\n{\n"), output.find("\n[\n"));
  if (begin != std::string::npos) {
    const std::size_t last = output.rfind(output[begin + 1] == '{' ? "\n}\n" : "\n]\n");
    const std::size_t end = last == std::string::npos ? begin : last + 3;
    Json result = Json::parse(output.substr(begin, end - begin), nullptr, false);
    if (!result.is_discarded()) {
      step.result = std::move(result);
      step.messages += output.substr(1, begin) + output.substr(end);
      return;
    }
  }
  step.messages += printed;
}

/// The tallies of a step's counts that have a digest, by what was counted.
std::map<std::string, std::string> tallies_in(const Step& step) {
  std::map<std::string, std::string> tallies;
  for (const Json& count : step.result.is_array() ? step.result : Json::array({step.result})) {
    if (!count.contains("digest") || count["digest"].is_null()) continue;
    const std::string job =
        fmt::format("n = {}, shard {}", count.value("n", 0), count.value("shard", ""));
    tallies[job] = fmt::format("{} matrices, {} squares, {} invertible, digest {}",
                               count.value("matrices", ""), count.value("squares", ""),
                               count.value("invertible_squares", ""), count.value("digest", ""));
  }
  return tallies;
}

}  // namespace

void run_step(Step& step, const std::string& program, const Observer& observer,
              const std::function<void(double seconds)>& while_running) {
  const auto is_cancelled = [&] { return observer.cancelled && observer.cancelled(); };
  std::vector<std::string> command = step.arguments;
  command.insert(command.begin(), program);
  ChildProcess child(command, step.variables);
  kernels::RunningClock clock;
  while (!child.wait(0.1) && !is_cancelled() && clock.seconds < step.time_limit) {
    clock.tick();
    while_running(clock.seconds);
  }
  clock.tick();
  const bool has_timed_out = clock.seconds >= step.time_limit;
  const ChildProcess::Ending ending = child.stop();

  step.seconds = clock.seconds;
  step.status = ending.status;
  step.messages = child.standard_error();
  read_output(step, child.standard_output());
  if (ending.status == 0 && !step.result.is_null()) {
    step.outcome = StepOutcome::passed;
  } else if (is_cancelled() && ending.status != mismatch_status) {
    step.outcome = StepOutcome::interrupted;
  } else if (has_timed_out) {
    fail_step(step, StepOutcome::timed_out, machine_status,
              fmt::format("the step was stopped at its time limit of {}; a larger "
                          "MATSQ_LAUNCH_TIMEOUT extends that",
                          format_duration(step.time_limit)));
  } else if (ending.signal != 0) {
    fail_step(step, StepOutcome::crashed, ending.status,
              fmt::format("the step was killed by signal {} ({})", ending.signal,
                          strsignal(ending.signal)));
  } else if (ending.status == 0) {
    fail_step(step, StepOutcome::failed, machine_status, "the step printed no JSON");
  } else {
    step.outcome = StepOutcome::failed;
  }
}

void compare_with_earlier(Step& step, std::span<const Step> earlier) {
  if (step.outcome != StepOutcome::passed) return;
  const std::map<std::string, std::string> own = tallies_in(step);
  for (const Step& other : earlier) {
    if (other.outcome != StepOutcome::passed) continue;
    for (const auto& [job, tally] : tallies_in(other)) {
      if (!own.contains(job) || own.at(job) == tally) continue;
      fail_step(step, StepOutcome::failed, mismatch_status,
                fmt::format("for {} this step found {}, but the step \"{}\" found {}", job,
                            own.at(job), other.name, tally));
      return;
    }
  }
}

}  // namespace matsq::self_test

// The self-test runs its steps in order, and keeps its file up to date throughout. The file is also
// written before each step, so it names the step that was running even if the machine freezes.
#include <filesystem>
#include <set>

#include "engine/workers/devices.hpp"
#include "report/origin.hpp"
#include "support/errors.hpp"
#include "support/locked_file.hpp"
#include "verify/selftest/anonymiser.hpp"
#include "verify/selftest/environment.hpp"
#include "verify/selftest/run_step.hpp"

namespace matsq {
namespace self_test {
namespace {

bool is_failure(StepOutcome outcome) {
  return outcome == StepOutcome::failed || outcome == StepOutcome::crashed ||
         outcome == StepOutcome::timed_out;
}

/// The name of the file is left out, since people like to name it after the host.
Origin origin_without_output() {
  Origin origin = present_origin();
  std::vector<std::string>& words = origin.arguments;
  const auto is_output = [](const std::string& word) { return word.starts_with("--output"); };
  const auto option = std::ranges::find_if(words, is_output);
  if (option == words.end()) return origin;
  const bool has_separate_value = *option == "--output" && option + 1 != words.end();
  words.erase(option, option + (has_separate_value ? 2 : 1));
  return origin;
}

class Runner {
 public:
  Runner(const SelftestRequest& request, const Observer& observer,
         const std::function<void(const SelftestStep&)>& on_step)
      : request_(request),
        observer_(observer),
        on_step_(on_step),
        file_(request.output, "", observer),
        steps_{listing_step(request)} {
    file_.check_writable();
  }

  SelftestReport run() {
    environment_["drivers"] = Json::array();
    environment_["nvidia_smi"] = Json::array();
    save();
    const bool has_nvidia_gpu = read_gpus(nullptr);
    take_step(0);
    if (!is_cancelled()) {
      const Json listing = steps_[0].result;
      note_drivers(listing);
      std::ranges::copy(steps_for(request_, listing, has_nvidia_gpu, observer_),
                        std::back_inserter(steps_));
    }
    for (std::size_t i = 1; i < steps_.size() && !is_cancelled(); ++i) take_step(i);
    save();
    return report();
  }

 private:
  bool is_cancelled() const { return observer_.cancelled && observer_.cancelled(); }
  SelftestReport report() const { return {{steps_.begin(), steps_.end()}}; }

  void take_step(std::size_t index) {
    Step& step = steps_[index];
    step.messages = reason_to_skip(step);
    if (step.messages.empty()) {
      step.outcome = StepOutcome::running;
      save();
      run_and_watch(index);
      compare_with_earlier(step, std::span(steps_).first(index));
    }
    if (step.outcome == StepOutcome::passed) follow_up(step);
    save();
    if (on_step_) on_step_(step);
  }

  /// After most failures the remaining steps still give evidence, and cost little time.
  std::string reason_to_skip(const Step& step) const {
    for (const Step& earlier : steps_) {
      if (earlier.outcome == StepOutcome::timed_out && earlier.device == step.device) {
        return "matsq: skipped, since this device has hung\n";
      }
      if (is_failure(earlier.outcome) && step.depth == SelftestDepth::full) {
        return "matsq: skipped, since it takes long and another step has failed\n";
      }
    }
    return {};
  }

  void run_and_watch(std::size_t index) {
    constexpr double seconds_between_readings = 10;
    Step& step = steps_[index];
    double next_reading = seconds_between_readings;
    run_step(step, request_.program, observer_, [&](double seconds) {
      if (observer_.on_progress) observer_.on_progress(progress(index, seconds));
      if (step.role != Step::Role::load || seconds < next_reading) return;
      next_reading += seconds_between_readings;
      read_gpus(step.name);
    });
  }

  /// Only the count of n = 7 has an estimate. For the other steps this counts those that are done.
  Progress progress(std::size_t index, double seconds) const {
    const Step& step = steps_[index];
    if (step.role == Step::Role::all_of_seven && seconds < seconds_for_seven_) {
      return {step.name, seconds / seconds_for_seven_, {}, seconds_for_seven_ - seconds};
    }
    return {"self-test, " + step.name,
            static_cast<double>(index) / static_cast<double>(steps_.size()),
            {},
            {}};
  }

  void follow_up(const Step& step) {
    if (step.role == Step::Role::timing) estimate_seven(step.result);
    // A later self-test must count again, and not just reprint this result.
    std::error_code ignored;
    if (step.role == Step::Role::all_of_seven) {
      std::filesystem::remove(checkpoint_path(request_), ignored);
    }
  }

  void estimate_seven(const Json& timed_count) {
    const JsonReader part(timed_count, "the timed part of n = 7");
    seconds_for_seven_ =
        part.number("seconds") * static_cast<double>(parse_shard(part.text("shard")).parts);
    steps_.back().time_limit += 10 * seconds_for_seven_;
    notify(observer_, fmt::format("every matrix of n = 7 will take about {}. It is the last step, "
                                  "and the same command resumes it after an interruption",
                                  format_duration(seconds_for_seven_)));
  }

  /// Adds a reading of each NVIDIA GPU, taken during that step or before all. Returns false if
  /// there is none.
  bool read_gpus(const Json& step_name) {
    const Json gpus = read_nvidia_gpus();
    for (Json gpu : gpus) {
      gpu["step"] = step_name;
      environment_["nvidia_smi"].push_back(gpu);
    }
    return !gpus.empty();
  }

  void note_drivers(const Json& listing) {
    if (listing.is_null()) return;
    std::set<std::string> drivers;
    for (const JsonReader& device : JsonReader(listing, "the list of devices").objects("devices")) {
      if (device.has("driver")) drivers.insert(device.text("driver"));
    }
    environment_["drivers"] = drivers;
  }

  void save() const {
    Json steps = Json::array();
    for (const Step& step : steps_) {
      steps.push_back({{"name", step.name},
                       {"arguments", anonymiser_.clean_paths(step.arguments)},
                       {"outcome", name_of(step.outcome)},
                       {"status", step.status ? Json(*step.status) : Json()},
                       {"seconds", step.seconds},
                       {"result", anonymiser_.clean_paths(step.result)},
                       {"messages", anonymiser_.clean_text(step.messages)}});
    }
    const Json fields{
        {"passed", report().passed()}, {"environment", environment_}, {"steps", steps}};
    file_.replace_contents(json_text(json_head(1, fields, origin_)) + "\n");
  }

  const SelftestRequest& request_;
  const Observer& observer_;
  const std::function<void(const SelftestStep&)>& on_step_;
  const LockedFile file_;
  const Origin origin_ = origin_without_output();
  const Anonymiser anonymiser_ = Anonymiser::for_this_process();
  Json environment_ = describe_machine();
  std::vector<Step> steps_;
  double seconds_for_seven_ = 0;
};

}  // namespace
}  // namespace self_test

std::string_view name_of(StepOutcome outcome) {
  constexpr std::array names{"not run", "running",   "passed",     "failed",
                             "crashed", "timed out", "interrupted"};
  return names.at(static_cast<std::size_t>(outcome));
}

bool SelftestReport::passed() const {
  // The first step only lists the devices, and the others are not known until it has ended.
  const auto has_passed = [](const SelftestStep& step) {
    return step.outcome == StepOutcome::passed;
  };
  return steps.size() > 1 && std::ranges::all_of(steps, has_passed);
}

const SelftestStep* SelftestReport::first_failure() const {
  const auto found = std::ranges::find_if(steps, self_test::is_failure, &SelftestStep::outcome);
  return found == steps.end() ? nullptr : &*found;
}

SelftestReport selftest(const SelftestRequest& request, const Observer& observer,
                        const std::function<void(const SelftestStep&)>& on_step) {
  validate_devices(request.backend, request.devices);
  if (request.output.empty()) refuse("--output needs a file name");
  read_launch_timeout();
  return self_test::Runner(request, observer, on_step).run();
}

}  // namespace matsq

#include "verify/selftest/steps.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "common/watchdog.hpp"
#include "engine/plan/choices.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace matsq::self_test {
namespace {

// A launch that hangs is caught by the step itself, after MATSQ_LAUNCH_TIMEOUT. The time limits of
// the steps catch what that cannot, and are multiples of it, so that one variable extends them all.
constexpr double short_limit = 6;
constexpr double medium_limit = 40;
constexpr double long_limit = 240;

/// What a step runs on: some devices of a back end, or all of them if none is named.
struct Target {
  Backend backend;
  std::vector<int> devices{};
  bool is_gpu = true;

  std::string name() const {
    if (devices.empty()) return std::string(name_of(backend));
    return fmt::format("{} {}", name_of(backend), fmt::join(devices, ","));
  }

  bool runs(Method method) const {
    return std::ranges::count(info_of(method).backends, backend) > 0;
  }
};

/// As in the other commands, numbers without a back end are those of CUDA.
Backend requested_backend(const SelftestRequest& request) {
  const bool means_cuda = request.backend == Backend::automatic && !request.devices.empty();
  return means_cuda ? Backend::cuda : request.backend;
}

/// Devices that failed their known-answer run are included, so that the self-test fails too.
std::vector<Target> listed_targets(const Json& listing, Backend backend) {
  std::vector<Target> targets;
  if (listing.is_null()) return targets;
  for (const JsonReader& device : JsonReader(listing, "the list of devices").objects("devices")) {
    const std::optional<u64> number = parse_unsigned(device.text("id"));
    if (device.text("backend") != name_of(backend) || !number || device.flag("spare")) continue;
    targets.push_back({backend, {static_cast<int>(*number)}, device.flag("gpu")});
  }
  return targets;
}

std::vector<Target> every_gpu(const Json& listing, bool has_nvidia_gpu) {
  // Without a list, each back end is tried by itself, which shows the one that is at fault.
  if (listing.is_null()) return {{Backend::cuda}, {Backend::opencl}};
  std::vector<Target> targets = listed_targets(listing, Backend::cuda);
  // These steps will fail, and say why CUDA cannot use the GPU.
  if (targets.empty() && has_nvidia_gpu) targets.push_back({Backend::cuda});
  std::ranges::copy_if(listed_targets(listing, Backend::opencl), std::back_inserter(targets),
                       &Target::is_gpu);
  return targets;
}

std::vector<Target> targets_for(const SelftestRequest& request, const Json& listing,
                                bool has_nvidia_gpu, const Observer& observer) {
  const Backend backend = requested_backend(request);
  const Target cpu{Backend::cpu, {}, false};
  if (backend == Backend::cpu) return {cpu};
  std::vector<Target> targets;
  if (backend == Backend::automatic) {
    targets = every_gpu(listing, has_nvidia_gpu);
    if (!targets.empty()) return targets;
    notify(observer, "testing the CPU, since no GPU was found; `matsq devices` says why");
    return {cpu};
  }
  for (const int number : request.devices) targets.push_back({backend, {number}});
  if (targets.empty()) targets = listed_targets(listing, backend);
  if (targets.empty()) targets.push_back({backend});
  return targets;
}

/// `command` is the matsq command and its options, without those that choose the device.
Step step_on(const Target& target, SelftestDepth depth, const std::string& title,
             const std::string& command) {
  Step step{{target.name() + ": " + title, {}}, target.name(), depth};
  for (const std::string_view word : split(command, ' ')) step.arguments.emplace_back(word);
  step.arguments.insert(step.arguments.end(), {"--backend", std::string(name_of(target.backend))});
  if (!target.devices.empty()) {
    step.arguments.insert(step.arguments.end(),
                          {"--devices", fmt::format("{}", fmt::join(target.devices, ","))});
  }
  // Under mpirun or srun a step would otherwise wait for ranks that do not exist.
  if (is_among(step.arguments[0], "verify|count")) step.arguments.emplace_back("--no-mpi");
  step.arguments.emplace_back("--json");

  double limit = target.is_gpu ? medium_limit : long_limit;
  if (depth == SelftestDepth::quick) limit = short_limit;
  step.time_limit = limit * kernels::launch_timeout;
  return step;
}

void add_quick_steps(std::vector<Step>& steps, const Target& target) {
  for (const Method method : all_methods()) {
    if (!target.runs(method)) continue;
    const bool needs_ring = entry_of(method).reach.size_in(kernels::Ring::field) == 0;
    steps.push_back(step_on(target, SelftestDepth::quick,
                            fmt::format("verify n = 1..5 by {}", name_of(method)),
                            fmt::format("verify 1..5 --method {}{}", name_of(method),
                                        needs_ring ? " --ring boolean" : "")));
  }
}

/// 1024 slices from the middle of the bitset, which is enough to occupy any GPU.
Step sample_of_seven(const Target& target) {
  return step_on(target, SelftestDepth::standard, "count a sample of n = 7",
                 "count 7 --method sliced --shard 87381/262144");
}

/// The runner compares all counts of the same shard, so this step comes before the others.
Step reference_sample_of_seven() {
  Step step = sample_of_seven({Backend::cpu, {}, false});
  step.name += " by the portable code, for reference";
  step.variables = {"MATSQ_CPU=portable"};
  return step;
}

void add_standard_steps(std::vector<Step>& steps, const Target& target) {
  const auto add = [&](const std::string& title, const std::string& command) {
    steps.push_back(step_on(target, SelftestDepth::standard, title, command));
  };
  add("verify n = 6 by gray", "verify 6 --method gray");
  if (target.runs(Method::sliced)) {
    add("verify n = 6 by sliced", "verify 6 --method sliced");
    add("verify n = 6..8 by orbits", "verify 6..8 --method orbits");
    steps.push_back(sample_of_seven(target));
  }
  add("measure the benchmark's headlines", "bench --score");
  add("stress for 30 s", "stress --for 30s");
  steps.back().role = Step::Role::load;
  // This step is last because it is the slowest by far, most of all where memory is short.
  add("verify n = 6 in the plain order", "verify 6 --order plain");
  steps.back().time_limit = long_limit * kernels::launch_timeout;
}

/// All devices that can count n = 7, as one target. They always belong to one back end.
std::optional<Target> team_for_seven(const std::vector<Target>& targets) {
  std::optional<Target> team;
  for (const Target& target : targets) {
    if (!target.runs(Method::sliced)) continue;
    if (!team) team = Target{target.backend, {}, target.is_gpu};
    std::ranges::copy(target.devices, std::back_inserter(team->devices));
  }
  return team;
}

Step timing_of_seven(const Target& team) {
  // Either shard should take a few seconds at most.
  const std::string shard = team.is_gpu ? "341/1024" : "43690/131072";
  Step step = step_on(team, SelftestDepth::standard, "time a part of n = 7",
                      "count 7 --method sliced --shard " + shard);
  step.role = Step::Role::timing;
  return step;
}

Step all_of_seven(const Target& team, const SelftestRequest& request) {
  Step step = step_on(team, SelftestDepth::full, "verify every matrix of n = 7",
                      "verify 7 --method sliced");
  step.arguments.push_back("--checkpoint=" + checkpoint_path(request));
  step.role = Step::Role::all_of_seven;
  return step;
}

}  // namespace

Step listing_step(const SelftestRequest& request) {
  Step step{{"list the devices", {"devices", "--json"}}};
  step.time_limit = short_limit * kernels::launch_timeout;
  // A faulty OpenCL driver must not fail the test of another back end.
  const Backend backend = requested_backend(request);
  if (backend == Backend::cpu || backend == Backend::cuda) step.variables = {"MATSQ_OPENCL=off"};
  return step;
}

std::vector<Step> steps_for(const SelftestRequest& request, const Json& listing,
                            bool has_nvidia_gpu, const Observer& observer) {
  const std::vector<Target> targets = targets_for(request, listing, has_nvidia_gpu, observer);
  const std::optional<Target> team = team_for_seven(targets);
  const bool is_full = request.depth == SelftestDepth::full;
  std::vector<Step> steps;
  if (is_full && team) steps.push_back(timing_of_seven(*team));
  if (is_full && !team) notify(observer, "OpenCL stops at n = 6, so --full leaves out n = 7");

  for (const Target& target : targets) add_quick_steps(steps, target);
  if (request.depth == SelftestDepth::quick) return steps;

  if (team) steps.push_back(reference_sample_of_seven());
  for (const Target& target : targets) add_standard_steps(steps, target);
  if (!is_full) return steps;

  for (const Target& target : targets) {
    steps.push_back(step_on(target, SelftestDepth::full, "run the whole benchmark", "bench"));
  }
  if (team) steps.push_back(all_of_seven(*team, request));
  return steps;
}

std::string checkpoint_path(const SelftestRequest& request) {
  return request.output + ".checkpoint";
}

}  // namespace matsq::self_test

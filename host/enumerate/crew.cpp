#include "enumerate/crew.hpp"

#include <algorithm>
#include <numeric>

#include "cpu/cpu_worker.hpp"
#include "enumerate/devices.hpp"
#include "enumerate/known_answer.hpp"
#include "support/errors.hpp"
#include "support/machine.hpp"
#include "support/units.hpp"

namespace matsq {
namespace {

/// Each window costs a whole walk.
constexpr u64 max_windows = 256;
/// Only whole windows are saved, so a long Gray run with a checkpoint is cut into at least these.
constexpr u64 checkpoint_windows = 8;

u64 divide_up(u64 a, u64 b) { return (a + b - 1) / b; }

class CrewBuilder {
 public:
  CrewBuilder(const CountRequest& request, const Plan& plan, Placement placement,
              const Observer& observer)
      : request_(request), plan_(plan), placement_(placement), observer_(observer) {}

  Crew on_cpu() const {
    const kernels::cpu::InstructionSet& set = chosen_instruction_set();
    const u64 memory = allowed(usable_memory() / placement_.local_size);
    int threads = request_.threads ? *request_.threads : usable_cores(placement_.local_size);
    const bool gray = plan_.job.method == Method::gray;
    Crew crew{Backend::cpu, {}};
    try {
      const u64 claim = first_claim(memory, 1, 1);
      if (!gray && memory / slice_bytes() < static_cast<u64>(threads)) {
        threads = static_cast<int>(memory / slice_bytes());
        notify(observer_, fmt::format("the memory holds the slices of only {} threads", threads));
      }
      const std::string label = fmt::format("{} ({} thread{}, {})", cpu_name(), threads,
                                            threads == 1 ? "" : "s", set.name);
      for (int i = 0; i < (gray ? 1 : threads); ++i) {
        crew.members.push_back({label, kernels::cpu::make_worker(*set.loops, threads), claim});
      }
      run_known_answers(*crew.members[0].worker, plan_.walk(), plan_.shapes());
    } catch (const kernels::DeviceError& error) {
      throw NoDeviceLeft(fmt::format("cannot count on the CPU: {}", error.what()));
    }
    return crew;
  }

  /// The GPUs that work. For each that does not, a reason goes into `problems`.
  Crew on_gpus(std::vector<std::string>& problems) const {
    Crew crew{Backend::cuda, {}};
    const kernels::cuda::Survey survey = kernels::cuda::survey_gpus();
    if (survey.gpus.empty()) {
      problems.push_back(survey.problem);
      return crew;
    }
    const std::vector<int> own = gpus_of_process(wanted_gpus(survey), placement_);
    const u64 sharers = divide_up(placement_.local_size, wanted_gpus(survey).size());
    for (const int index : own) {
      const kernels::cuda::Gpu& gpu = survey.gpus[index];
      try {
        kernels::cuda::usable_memory(gpu);
        Member member{label_of(gpu), kernels::cuda::make_worker(gpu), 0};
        run_known_answers(*member.worker, plan_.walk(), plan_.shapes());
        // Enough slices to fill the GPU from the first unit on.
        member.first_claim = first_claim(allowed(kernels::cuda::usable_memory(gpu) / sharers),
                                         own.size(), u64{16} * gpu.multiprocessors);
        crew.members.push_back(std::move(member));
      } catch (const kernels::DeviceError& error) {
        problems.push_back(fmt::format("{}: {}", label_of(gpu), error.what()));
      }
    }
    return crew;
  }

 private:
  std::vector<int> wanted_gpus(const kernels::cuda::Survey& survey) const {
    std::vector<int> all(survey.gpus.size());
    std::iota(all.begin(), all.end(), 0);
    for (const int index : request_.devices) {
      if (index > all.back()) {
        fail(Failure::machine, "there is no GPU {}: this machine has {}", index,
             fmt::join(all, ", "));
      }
    }
    return request_.devices.empty() ? all : request_.devices;
  }

  u64 allowed(u64 available) const {
    return std::min(available, request_.memory_bytes.value_or(available));
  }

  u64 slice_bytes() const { return 8 * slices_unit(plan_.shapes().front(), 0, 1).word_count(); }

  u64 first_claim(u64 memory, u64 devices, u64 slices) const {
    const u64 words = std::max<u64>(plan_.whole.size(), 1);
    const bool gray = plan_.job.method == Method::gray;
    const u64 needed = gray ? 8 * divide_up(words, max_windows) : slice_bytes();
    if (memory < needed) {
      throw kernels::DeviceError(
          fmt::format("the bitset cannot fit: {} needs at least {} of memory, and has {}",
                      describe(plan_.job), format_bytes(needed), format_bytes(memory)));
    }
    const u64 takers = devices * placement_.ranks;
    if (!gray) return std::clamp<u64>(words / (4 * takers), 1, slices * plan_.granule());

    const u64 forced_windows = divide_up(words, memory / 8);
    if (forced_windows > 1) {
      notify(observer_, fmt::format("the bitset of {} does not fit in {}: walking {} times, once "
                                    "for each window",
                                    format_bytes(8 * words), format_bytes(memory), forced_windows));
    }
    const bool long_and_saved =
        !request_.checkpoint.empty() && plan_.job.n == kernels::max_gray_size;
    const u64 windows = std::max(forced_windows, long_and_saved ? checkpoint_windows : 1);
    return divide_up(words, divide_up(windows, takers) * takers);
  }

  const CountRequest& request_;
  const Plan& plan_;
  Placement placement_;
  const Observer& observer_;
};

}  // namespace

std::vector<int> gpus_of_process(const std::vector<int>& gpus, Placement placement) {
  std::vector<int> own;
  for (std::size_t i = placement.local_rank % gpus.size(); i < gpus.size();
       i += placement.local_size) {
    own.push_back(gpus[i]);
  }
  return own;
}

Crew assemble_crew(const CountRequest& request, const Plan& plan, Placement placement,
                   const Observer& observer) {
  const CrewBuilder builder(request, plan, placement, observer);
  if (request.backend == Backend::cpu) return builder.on_cpu();

  std::vector<std::string> problems;
  Crew crew = builder.on_gpus(problems);
  const std::string reasons = fmt::format("{}", fmt::join(problems, "; "));
  if (!crew.members.empty()) {
    if (!problems.empty()) notify(observer, "going on without " + reasons);
    return crew;
  }
  if (request.backend == Backend::cuda || !request.devices.empty()) {
    throw NoDeviceLeft("no GPU can be used: " + reasons);
  }
  crew = builder.on_cpu();
  notify(observer, "using the CPU: " + reasons);
  return crew;
}

}  // namespace matsq

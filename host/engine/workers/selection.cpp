#include "engine/workers/selection.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "engine/workers/devices.hpp"
#include "engine/workers/known_answer.hpp"
#include "support/errors.hpp"
#include "support/machine.hpp"

namespace matsq {
namespace {

class Selection {
 public:
  Selection(const CountRequest& request, const Plan& plan, const Placement& placement,
            const Observer& observer, std::vector<Rejection>& rejected)
      : request_(request),
        plan_(plan),
        placement_(placement),
        observer_(observer),
        rejected_(rejected) {}

  std::vector<ReadyWorker> on_cpu() const {
    const kernels::cpu::InstructionSet& set = chosen_instruction_set();
    const u64 memory = allowed(usable_memory() / placement_.local_size());
    int threads = request_.threads ? *request_.threads : placement_.own_cores();
    std::vector<ReadyWorker> workers;
    try {
      const u64 unit_size = first_unit_size(memory, 1, 1);
      if (memory < threads * plan_.table_bytes()) {
        threads = static_cast<int>(memory / plan_.table_bytes());
        notify(observer_, fmt::format("the memory holds the tables of only {} threads", threads));
      }
      const std::string label = device_name(set, threads);
      for (int i = 0; i < plan_.cpu_workers(threads); ++i) {
        workers.push_back({Backend::cpu,
                           label,
                           plan_.implementation.on_cpu({set, threads}),
                           {unit_size, first_matrices}});
      }
      run_known_answers(*workers[0].worker, plan_.known_answers());
    } catch (const kernels::DeviceError& error) {
      reject(device_name(set, threads), error);
      throw NoWorkerLeft(fmt::format("cannot count on the CPU: {}", error.what()));
    }
    return workers;
  }

  /// The GPUs that work. For each that does not, a reason goes into `problems`.
  std::vector<ReadyWorker> on_gpus(std::vector<std::string>& problems) const {
    const kernels::Survey survey = survey_gpus(request_.backend);
    std::vector<kernels::Gpu> own = chosen_gpus(survey, request_.devices);
    if (own.empty()) problems.push_back(survey.problem);
    std::erase_if(own, [&](const kernels::Gpu& gpu) { return placement_.users_of(gpu) == 0; });
    std::vector<ReadyWorker> workers;
    for (kernels::Gpu gpu : own) {
      try {
        gpu.memory_bytes = allowed(gpu.memory_bytes);
        std::unique_ptr<kernels::Worker> worker = plan_.implementation.start(gpu);
        const u32 shared_bytes = run_known_answers(*worker, plan_.known_answers());
        const u64 memory = allowed(room_for_table(gpu) / placement_.users_of(gpu));
        // Enough slices to fill the GPU from the first unit on.
        const u64 unit_size = first_unit_size(memory, own.size(), u64{16} * gpu.multiprocessors);
        workers.push_back(
            {backend_of(gpu.api),
             label_of(gpu) + (shared_bytes == 0 ? "" : ", " + shared_memory_text(shared_bytes)),
             std::move(worker),
             {unit_size, first_matrices * gpu.multiprocessors},
             gpu.pci_address,
             gpu.driver});
      } catch (const kernels::DeviceError& error) {
        problems.push_back(fmt::format("{}: {}", label_of(gpu), error.what()));
        reject(label_of(gpu), error, gpu.pci_address);
      }
    }
    return workers;
  }

 private:
  void reject(const std::string& label, const kernels::DeviceError& error,
              const std::string& pci_address = "") const {
    const bool is_wrong = dynamic_cast<const kernels::WrongKnownAnswer*>(&error) != nullptr;
    rejected_.push_back({label, error.what(), is_wrong, pci_address});
  }

  u64 allowed(u64 available) const {
    return std::min(available, request_.memory_bytes.value_or(available));
  }

  u64 first_unit_size(u64 memory, u64 devices, u64 slices) const {
    return plan_.first_unit_size(
        {memory, devices * placement_.ranks, slices, !request_.checkpoint.empty()});
  }

  const CountRequest& request_;
  const Plan& plan_;
  const Placement& placement_;
  const Observer& observer_;
  std::vector<Rejection>& rejected_;
};

}  // namespace

std::vector<ReadyWorker> select_workers(const CountRequest& request, const Plan& plan,
                                        const Placement& placement, const Observer& observer) {
  std::vector<Rejection> rejected;
  return select_workers(request, plan, placement, observer, rejected);
}

std::vector<ReadyWorker> select_workers(const CountRequest& request, const Plan& plan,
                                        const Placement& placement, const Observer& observer,
                                        std::vector<Rejection>& rejected) {
  const Selection selection(request, plan, placement, observer, rejected);
  if (request.backend == Backend::cpu) return selection.on_cpu();

  std::vector<std::string> problems;
  std::vector<ReadyWorker> workers = selection.on_gpus(problems);
  const std::string reasons = fmt::format("{}", fmt::join(problems, "; "));
  if (!workers.empty()) {
    if (!problems.empty()) notify(observer, "going on without " + reasons);
    return workers;
  }
  if (!allows_cpu(request)) throw NoWorkerLeft(no_gpu_text(request.backend, reasons));
  workers = selection.on_cpu();
  notify(observer, "using the CPU: " + reasons + "; `matsq devices` lists any other GPUs");
  return workers;
}

}  // namespace matsq

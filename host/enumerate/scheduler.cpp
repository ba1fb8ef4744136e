#include "enumerate/scheduler.hpp"

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <future>
#include <thread>
#include <utility>

#include "enumerate/audit.hpp"
#include "enumerate/known_answer.hpp"
#include "support/errors.hpp"
#include "support/machine.hpp"

namespace matsq {
namespace {

/// Long enough to hide the hand-over, short enough to lose little at an interruption or at the end.
constexpr double unit_seconds = 0.2;

struct Report {
  kernels::Outcome outcome;
  u64 audited_matrices;
};

/// A member of the crew, with the unit that it is running.
struct Slot {
  Member member;
  u64 claim_size = 0;
  bool failed = false;
  Range range;
  std::vector<kernels::Probe> probes;
  kernels::Control control;
  std::future<Report> report;  ///< valid while a unit is out
  std::jthread thread;

  bool is_idle() const { return !failed && !report.valid(); }
  bool has_reported() const {
    return report.valid() && report.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  }
};

class Scheduler {
 public:
  Scheduler(const Plan& plan, Crew crew, const Audit& audit, WorkSource& source,
            const Observer& observer)
      : plan_(plan), audit_(audit), source_(source), observer_(observer) {
    for (Member& member : crew.members) {
      Slot& slot = slots_.emplace_back();
      slot.claim_size = member.first_claim;
      slot.member = std::move(member);
    }
  }
  Scheduler(const Scheduler&) = delete;
  Scheduler& operator=(const Scheduler&) = delete;
  ~Scheduler() {
    for (Slot& slot : slots_) slot.control.stop = true;
  }

  void run() {
    for (;;) {
      Running running;
      for (Slot& slot : slots_) {
        if (slot.has_reported()) collect(slot);
        if (!slot.report.valid()) continue;
        const auto visited = static_cast<double>(slot.control.visited);
        running = {running.matrices + visited,
                   running.cost + std::min(visited, plan_.cost(slot.range))};
      }
      if (!source_.keep_going(running)) return;
      throw_if_cancelled(observer_);
      hand_out();
      std::unique_lock lock(mutex_);
      wake_.wait_for(lock, source_.interval(), [&] { return std::exchange(woken_, false); });
    }
  }

 private:
  void hand_out() {
    for (Slot& slot : slots_) {
      if (!slot.is_idle()) continue;
      const std::optional<Range> range = source_.claim(slot.claim_size);
      if (!range) return;
      start(slot, *range);
    }
  }

  void start(Slot& slot, Range range) {
    slot.range = range;
    slot.probes = audit_.probes_for(range);
    slot.control.probes = slot.probes;
    slot.control.visited = 0;
    std::packaged_task<Report()> task([&slot, unit = plan_.unit(range)] {
      const kernels::Outcome outcome = slot.member.worker->run(unit, slot.control);
      return Report{outcome, Audit::check(unit, slot.probes, slot.member.label, slot.control)};
    });
    slot.report = task.get_future();
    slot.thread = std::jthread([this, run_unit = std::move(task)]() mutable {
      run_unit();
      const std::lock_guard lock(mutex_);
      woken_ = true;
      wake_.notify_one();
    });
  }

  void collect(Slot& slot) {
    try {
      const auto [outcome, audited] = slot.report.get();
      const kernels::Tally& found = outcome.tally;
      Tally tally{found.matrices, found.squares, found.invertible_squares, {}};
      if (!plan_.by_kinds()) tally.digest = found.digest;
      source_.complete({slot.range, tally}, audited);
      if (plan_.job.method == Method::sliced) {
        const double growth = std::min(8.0, unit_seconds / std::max(outcome.seconds, 1e-6));
        slot.claim_size = static_cast<u64>(static_cast<double>(slot.range.size()) * growth);
      }
    } catch (const kernels::DeviceError& error) {
      slot.failed = true;
      source_.give_back(slot.range);
      const std::string failure = fmt::format("{} failed: {}", slot.member.label, error.what());
      if (std::ranges::all_of(slots_, &Slot::failed)) throw NoDeviceLeft(failure);
      notify(observer_, failure + "; its unit goes to another device");
    }
  }

  const Plan& plan_;
  const Audit& audit_;
  WorkSource& source_;
  const Observer& observer_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool woken_ = false;
  std::deque<Slot> slots_;  ///< last, so that the threads end before what they use
};

/// Only sliced beyond n = 6 can take longer than hours.
void announce_if_long(const Plan& plan, Crew& crew, Placement placement, const Observer& observer) {
  constexpr double worth_measuring = 1e11;
  constexpr double worth_saying = 3600;
  const double matrices = plan.cost(plan.whole);
  if (plan.job.method != Method::sliced || matrices < worth_measuring) return;
  int devices = static_cast<int>(crew.members.size());
  if (crew.backend == Backend::cpu) devices = std::min(devices, usable_cores(placement.local_size));
  try {
    const double rate =
        measure_rate(*crew.members[0].worker, plan.shapes().front()) * devices * placement.ranks;
    if (matrices / rate < worth_saying) return;
    notify(observer,
           fmt::format("{} visits about {:.2g} matrices, which takes about {} in all; see "
                       "--checkpoint, --shard and --method orbits",
                       describe(plan.job), matrices, format_duration(matrices / rate)));
  } catch (const kernels::DeviceError& error) {
    notify(observer, fmt::format("cannot estimate the time: {}", error.what()));
  }
}

}  // namespace

void work_on(const CountRequest& request, const Plan& plan, Placement placement, WorkSource& source,
             const Observer& observer) {
  Crew crew = assemble_crew(request, plan, placement, observer);
  announce_if_long(plan, crew, placement, observer);
  source.introduce(crew);
  const Audit audit(plan, request.audit_words, request.audit_seed);
  Scheduler(plan, std::move(crew), audit, source, observer).run();
}

}  // namespace matsq

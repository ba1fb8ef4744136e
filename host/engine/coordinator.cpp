#include "engine/coordinator.hpp"

#include <utility>

#include "engine/queue/work_queue.hpp"
#include "engine/window_progress.hpp"
#include "engine/workers/audit.hpp"
#include "support/clock.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

constexpr double seconds_between_saves = 2;
constexpr double seconds_between_reports = 0.1;

class Coordinator final : public WorkSource {
 public:
  Coordinator(const CountRequest& request, const Plan& plan, double planning_seconds,
              RootTest has_root, Checkpoint& checkpoint, OtherRanks& others,
              const Observer& observer)
      : plan_(plan),
        checkpoint_(checkpoint),
        ledger_(checkpoint.ledger_for(plan)),
        queue_(plan, ledger_),
        audit_(plan, request, has_root),
        on_words_(word_sink(request, plan)),
        others_(others),
        observer_(observer),
        is_saved_(!request.checkpoint.empty()),
        resumed_effort_(ledger_.effort(plan)),
        resumed_matrices_(ledger_.matrices_visited()),
        earlier_seconds_(ledger_.is_empty() ? planning_seconds : ledger_.seconds) {
    if (ledger_.is_empty()) return;
    notify(observer,
           fmt::format("resuming {} at {:.1f}%", plan.name, 100 * resumed_effort_.fraction_done()));
  }

  void introduce(std::string_view backend, const std::set<std::string>& labels) override {
    ledger_.backends.emplace(backend);
    ledger_.devices.insert(labels.begin(), labels.end());
    if (!std::exchange(started_, true)) elapsed_ = {};  // starting devices is no part of the count
  }

  std::optional<Unit> take(UnitSize size) override {
    if (plan_.implementation.cut == kernels::Cut::windows && !window_progress_) {
      const u64 windows = queue_.units_left(size.positions);
      window_progress_.emplace(plan_, windows, size.positions, is_saved_, observer_);
    }
    return queue_.take(size);
  }

  void finish(const FinishedUnit& finished, u64 audited_matrices) override {
    ledger_.audited_matrices += audited_matrices;
    if (window_progress_) window_progress_->finish_one();
    if (finished.unit.portions.is_all()) {
      ledger_.add(plan_, {finished.unit.range, finished.tally});
    } else if (const std::optional<FinishedUnit> slice = ledger_.add_portions(plan_, finished)) {
      if (on_words_) on_words_(slice->unit.range.begin, slice->words);
      finish(*slice, audit_.check_joined(slice->unit.range, slice->words));
    }
  }

  void give_back(const Unit& unit) override { queue_.give_back(unit); }
  void cut_up(const Unit& unit, double visited) override { queue_.cut_up(unit, visited); }

  bool keep_going(Running running) override {
    others_.serve(plan_, *this);
    ledger_.seconds = earlier_seconds_ + elapsed_.seconds();
    if (ledger_.is_complete(plan_)) return false;
    if (window_progress_) window_progress_->follow(running, others_.working());
    if (since_save_.seconds() >= seconds_between_saves) {
      since_save_ = {};
      checkpoint_.save();
    }
    if (observer_.on_progress && since_report_.seconds() >= seconds_between_reports) {
      since_report_ = {};
      observer_.on_progress(progress(running));
    }
    return true;
  }

  std::chrono::microseconds interval() const override {
    return serves_others() ? std::chrono::milliseconds(1) : WorkSource::interval();
  }

  bool serves_others() const override { return others_.working() > 0; }

  /// An empty shard is complete from the start, but has yet to name its back end.
  bool was_finished_before() const {
    return ledger_.is_complete(plan_) && !ledger_.backends.empty();
  }

  /// A failure here must hide neither the result nor the error that ended the run.
  void save_last_state() const {
    try {
      checkpoint_.save();
    } catch (const Error& error) {
      notify(observer_, error.what());
    }
  }

  const Ledger& ledger() const { return ledger_; }

 private:
  Progress progress(Running running) const {
    Effort effort = ledger_.effort(plan_);
    effort.spent += running.cost;
    effort.left = std::max(effort.left - running.cost, 1.0);
    Progress now{plan_.name, effort.fraction_done(), {}, {}};
    const double gained = effort.spent - resumed_effort_.spent;
    const double seconds = elapsed_.seconds();
    if (gained <= 0) return now;
    now.seconds_left =
        window_progress_ ? window_progress_->seconds_left() : seconds * effort.left / gained;
    now.matrices_per_second =
        (ledger_.matrices_visited() - resumed_matrices_ + running.matrices) / seconds;
    return now;
  }

  const Plan& plan_;
  Checkpoint& checkpoint_;
  Ledger& ledger_;
  WorkQueue queue_;
  Audit audit_;
  kernels::WordSink on_words_;
  OtherRanks& others_;
  const Observer& observer_;
  bool is_saved_;
  std::optional<WindowProgress> window_progress_;
  Effort resumed_effort_;
  double resumed_matrices_;
  double earlier_seconds_;
  bool started_ = false;
  Stopwatch elapsed_;
  Stopwatch since_save_;
  Stopwatch since_report_;
};

}  // namespace

Ledger coordinate(const CountRequest& request, const Plan& plan, double planning_seconds,
                  const Placement& placement, RootTest has_root, Checkpoint& checkpoint,
                  OtherRanks& others, const Observer& observer) {
  Coordinator coordinator(request, plan, planning_seconds, has_root, checkpoint, others, observer);
  if (coordinator.was_finished_before()) return coordinator.ledger();
  checkpoint.check_writable();
  try {
    work_on(request, plan, placement, has_root, coordinator, observer);
  } catch (...) {
    coordinator.save_last_state();
    throw;
  }
  coordinator.save_last_state();
  return coordinator.ledger();
}

}  // namespace matsq

// The scheduler and the queue, with workers that count nothing and a clock that only they advance.
#include "engine/workers/scheduler.hpp"

#include <thread>

#include "harness/test.hpp"

namespace matsq::test {
namespace {

/// Sixteen slices of n = 7, with a queue and a ledger. It records what comes back to the queue.
class FakeJob final : public WorkSource {
 public:
  using Behaviour = std::function<void(const kernels::UnitBits&, kernels::Control&)>;

  /// The worker calls `behave` for each unit, and then reports one matrix for each of its portions.
  void add_worker(const std::string& label, const Behaviour& behave) {
    const auto work = [behave](const kernels::UnitBits& unit, kernels::Control& control) {
      behave(unit, control);
      return kernels::Tally{unit.slice_count() * unit.portions.size(), 0, 0, 0};
    };
    workers_.push_back(
        {Backend::cpu, label, kernels::make_timed_worker(work), {4 * slice_words(), 1e12}});
  }

  bool run(const std::function<bool()>& cancelled = {}) {
    Audit no_audit(*plan_, {}, nullptr);
    const Observer observer{{}, [&](const std::string& line) { notices += line; }, cancelled};
    return run_workers(*plan_, std::move(workers_), no_audit, {}, *this, observer,
                       [&] { return time.load(); });
  }

  /// Makes the running unit look like that, and waits until the scheduler has looked twice.
  void pretend(kernels::Control& control, double seconds, u64 visited) {
    control.visited = visited;
    time += seconds;
    for (const int first = polls_; polls_ < first + 2 && !control.stop;) std::this_thread::yield();
    throw_if_stopped(control);
  }

  /// True if each portion of each slice was counted exactly once.
  bool has_counted_all_once() const {
    return ledger_.is_complete(*plan_) && ledger_.matrices_visited() == 16 * kernels::portion_count;
  }

  u64 slice_words() const { return plan_->end_of_unit(0, 1); }

  std::atomic<double> time{0};
  std::vector<Unit> given_back;
  std::vector<Unit> overrun;
  std::string notices;

 private:
  void introduce(std::string_view /*backend*/, const std::set<std::string>& /*labels*/) override {}
  std::optional<Unit> take(UnitSize size) override { return queue_.take(size); }
  std::chrono::microseconds interval() const override { return std::chrono::microseconds(100); }

  void finish(const FinishedUnit& finished, u64 /*audited_matrices*/) override {
    std::optional<FinishedUnit> whole = finished;
    if (!finished.unit.portions.is_all()) whole = ledger_.add_portions(*plan_, finished);
    if (whole) ledger_.add(*plan_, {whole->unit.range, whole->tally});
  }

  void give_back(const Unit& unit) override {
    given_back.push_back(unit);
    queue_.give_back(unit);
  }

  void cut_up(const Unit& unit, double visited) override {
    overrun.push_back(unit);
    queue_.cut_up(unit, visited);
  }

  bool keep_going(Running /*running*/) override {
    ++polls_;
    return !ledger_.is_complete(*plan_);
  }

  std::unique_ptr<const Plan> plan_ = Plan::of({7, Method::sliced, {0, 1 << 24}, {}});
  Ledger ledger_;
  WorkQueue queue_{*plan_, ledger_};
  std::vector<ReadyWorker> workers_;
  std::atomic<int> polls_{0};
};

constexpr u64 far_too_many = u64{1} << 60;

void finish_at_once(const kernels::UnitBits& /*unit*/, kernels::Control& /*control*/) {}

void fail_at_once(const kernels::UnitBits& /*unit*/, kernels::Control& /*control*/) {
  throw kernels::DeviceError("it fell off the bus");
}

}  // namespace

TEST_CASE("a unit that overruns is cut down to its heavy slice, and that into portions",
          "[engine]") {
  FakeJob job;
  std::vector<u32> portion_counts;
  job.add_worker("only", [&](const kernels::UnitBits& unit, kernels::Control& control) {
    if (unit.first_slice() > 0) return;
    portion_counts.push_back(unit.portions.size());
    // Four slices overrun, then the first alone, and then half of its portions.
    if (unit.portions.begin > 0 || unit.portions.size() < kernels::portion_count / 2) return;
    job.pretend(control, 1.5, unit.portions.is_all() ? u64{1} << 25 : far_too_many);
  });
  CHECK(job.run());
  CHECK(job.has_counted_all_once());
  REQUIRE(job.overrun.size() == 3);
  CHECK(job.overrun[0] == Unit{{0, 4 * job.slice_words()}});
  CHECK(job.overrun[1] == Unit{{0, job.slice_words()}});
  CHECK(job.overrun[2] == Unit{{0, job.slice_words()}, {0, kernels::portion_count / 2}});
  CHECK(portion_counts.at(3) == kernels::portion_count / 16);
}

TEST_CASE("a unit is not stopped for its time alone, or for its roots alone", "[engine]") {
  for (const std::pair<double, u64>& look :
       {std::pair<double, u64>(3600, 1), {0.9, far_too_many}}) {
    FakeJob job;
    job.add_worker("only", [&](const kernels::UnitBits& /*unit*/, kernels::Control& control) {
      job.pretend(control, look.first, look.second);
    });
    CHECK(job.run());
    CHECK(job.has_counted_all_once());
    CHECK(job.overrun.empty());
  }
}

TEST_CASE("the unit of a worker that fails goes to another", "[engine]") {
  FakeJob job;
  job.add_worker("broken", fail_at_once);
  job.add_worker("sound", finish_at_once);
  CHECK(job.run());
  CHECK(job.has_counted_all_once());
  CHECK(job.given_back == std::vector{Unit{{0, 4 * job.slice_words()}}});
  CHECK(job.notices == "broken failed: it fell off the bus; its unit goes to another device");
}

TEST_CASE("when the last worker fails, its unit is back in the queue", "[engine]") {
  FakeJob job;
  job.add_worker("first", fail_at_once);
  job.add_worker("second", fail_at_once);
  CHECK_THROWS_AS(job.run(), NoWorkerLeft);
  CHECK(job.given_back.size() == 2);

  job.add_worker("reserve", finish_at_once);
  CHECK(job.run());
  CHECK(job.has_counted_all_once());
}

TEST_CASE("cancelling stops a worker that would never finish", "[engine]") {
  FakeJob job;
  std::atomic<bool> has_started{false};
  job.add_worker("endless", [&](const kernels::UnitBits& /*unit*/, kernels::Control& control) {
    has_started = true;
    for (;;) job.pretend(control, 0, 0);
  });
  check_fails(Failure::cancelled, {"interrupted"},
              [&] { job.run([&] { return has_started.load(); }); });
  CHECK_FALSE(job.has_counted_all_once());
}

}  // namespace matsq::test

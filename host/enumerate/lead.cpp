#include "enumerate/lead.hpp"

#include <thread>

#include "support/clock.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

constexpr double seconds_between_saves = 2;
constexpr double seconds_between_reports = 0.1;

class Leader final : public WorkSource {
 public:
  Leader(const Plan& plan, Checkpoint& checkpoint, Followers& followers, const Observer& observer)
      : plan_(plan),
        checkpoint_(checkpoint),
        record_(checkpoint.record_for(plan)),
        ledger_(plan, record_),
        followers_(followers),
        observer_(observer),
        resumed_fraction_(ledger_.fraction_done()),
        resumed_matrices_(matrices_done()),
        resumed_seconds_(record_.seconds) {
    if (record_.pieces.empty()) return;
    notify(observer,
           fmt::format("resuming {} at {:.1f}%", describe(plan.job), 100 * resumed_fraction_));
  }

  void introduce(const Crew& crew) override {
    record_.backends.emplace(name_of(crew.backend));
    for (const Member& member : crew.members) record_.devices.insert(member.label);
    elapsed_ = {};  // starting devices is no part of the count
  }

  std::optional<Range> claim(u64 size) override { return ledger_.claim(size); }

  void complete(const Piece& piece, u64 audited_matrices) override {
    ledger_.complete(piece);
    audited_matrices_ += audited_matrices;
  }

  void give_back(Range range) override { ledger_.give_back(range); }

  bool keep_going(Running running) override {
    followers_.serve(ledger_, record_);
    record_.seconds = resumed_seconds_ + elapsed_.seconds();
    if (ledger_.finished()) return false;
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
    return followers_.working() > 0 ? std::chrono::milliseconds(1) : WorkSource::interval();
  }

  /// Works with this process's devices, and if they all fail, lets the followers finish.
  void run(const CountRequest& request) {
    if (ledger_.finished() && !record_.pieces.empty()) return;
    try {
      work_on(request, plan_, placement_in(request.cluster.get()), *this, observer_);
    } catch (const NoDeviceLeft& error) {
      if (followers_.working() == 0) throw;
      notify(observer_, fmt::format("going on without rank 0: {}", error.what()));
      while (keep_going({})) {
        if (followers_.working() == 0) throw;
        throw_if_cancelled(observer_);
        std::this_thread::sleep_for(interval());
      }
    }
  }

  /// A failure here must hide neither the result nor the error that ended the run.
  void save_last_state() const {
    try {
      checkpoint_.save();
    } catch (const Error& error) {
      notify(observer_, error.what());
    }
  }

  CountResult result() const {
    CountResult result = ledger_.result();
    result.audited_matrices = audited_matrices_ + followers_.audited_matrices();
    return result;
  }

 private:
  double matrices_done() const {
    double matrices = 0;
    for (const Piece& piece : record_.pieces) matrices += piece.tally.matrices.get_d();
    return matrices;
  }

  Progress progress(Running running) const {
    Progress now{describe(plan_.job),
                 ledger_.fraction_done() + running.cost / plan_.cost(plan_.whole),
                 {},
                 {}};
    const double gained = now.fraction_done - resumed_fraction_;
    const double seconds = elapsed_.seconds();
    if (gained <= 0) return now;
    now.seconds_left = seconds * (1 - now.fraction_done) / gained;
    now.matrices_per_second = (matrices_done() - resumed_matrices_ + running.matrices) / seconds;
    return now;
  }

  const Plan& plan_;
  Checkpoint& checkpoint_;
  Record& record_;
  Ledger ledger_;
  Followers& followers_;
  const Observer& observer_;
  double resumed_fraction_;
  double resumed_matrices_;
  double resumed_seconds_;
  u64 audited_matrices_ = 0;
  Stopwatch elapsed_;
  Stopwatch since_save_;
  Stopwatch since_report_;
};

}  // namespace

CountResult lead(const CountRequest& request, const Job& job, Checkpoint& checkpoint,
                 Followers& followers, const Observer& observer) {
  const Stopwatch planning;
  const Plan plan(job);
  Record& record = checkpoint.record_for(plan);
  if (record.pieces.empty()) record.seconds = planning.seconds();
  Leader leader(plan, checkpoint, followers, observer);
  try {
    leader.run(request);
  } catch (...) {
    leader.save_last_state();
    throw;
  }
  leader.save_last_state();
  return leader.result();
}

}  // namespace matsq

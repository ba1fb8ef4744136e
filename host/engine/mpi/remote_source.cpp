#include "engine/mpi/remote_source.hpp"

#include <thread>

#include "engine/ledger/checkpoint_json.hpp"
#include "engine/mpi/messages.hpp"
#include "engine/workers/scheduler.hpp"

namespace matsq {
namespace {

class RemoteSource final : public WorkSource {
 public:
  explicit RemoteSource(Link& link) : link_(link) {}

  void introduce(std::string_view backend, const std::set<std::string>& labels) override {
    tell("hello", {{"job", job}, {"backend", backend}, {"devices", labels}});
  }

  std::optional<Unit> take(UnitSize size) override {
    const Json answer =
        ask("take", {{"positions", std::to_string(size.positions)}, {"matrices", size.matrices}});
    if (answer.empty()) return std::nullopt;
    return read_unit(JsonReader(answer, "a message"));
  }

  void finish(const FinishedUnit& finished, u64 audited_matrices) override {
    Json message = finished_json(finished);
    message["audited"] = std::to_string(audited_matrices);
    tell("finish", message);
  }

  void give_back(const Unit& unit) override { tell("give_back", unit_json(unit)); }

  void cut_up(const Unit& unit, double visited) override {
    Json message = unit_json(unit);
    message["visited"] = visited;
    tell("cut_up", message);
  }

  bool keep_going(Running /*running*/) override { return !ask("poll", {}).empty(); }

  void tell(const char* type, Json message) {
    message["type"] = type;
    link_.send(0, json_text(message));
  }

  Json ask(const char* type, Json message) {
    tell(type, std::move(message));
    for (;;) {
      if (const auto answer = link_.receive()) return Json::parse(answer->text);
      // MPI's own waiting spins, and would take a core from the work.
      std::this_thread::sleep_for(std::chrono::microseconds(200));
    }
  }

  CountResult leave(const Json& farewell) {
    const Json ending = ask("leave", farewell);
    if (!ending.contains("result")) throw read_failure(JsonReader(ending, "a message"));
    return parse_count_result({"a message", ending.at("result").get<std::string>()});
  }

  std::string job;

 private:
  Link& link_;
};

}  // namespace

CountResult work_for_coordinator(const CountRequest& request, LazyPlan& lazy_plan,
                                 const Placement& placement, RootTest has_root, Link& link,
                                 const Observer& observer) {
  RemoteSource coordinator(link);
  const Observer through_coordinator{{},
                                     [&](const std::string& line) {
                                       coordinator.tell("notice", {{"text", line}});
                                     },
                                     observer.cancelled};
  Json farewell;
  try {
    const Plan& plan = lazy_plan.get();
    coordinator.job = job_signature(plan.job, plan.hash);
    work_on(request, plan, placement, has_root, coordinator, through_coordinator);
  } catch (const std::exception& failure) {
    farewell = failure_json(failure);
  }
  return coordinator.leave(farewell);
}

CountResult await_coordinator(Link& link) { return RemoteSource(link).leave({}); }

}  // namespace matsq

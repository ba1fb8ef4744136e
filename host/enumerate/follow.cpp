#include <thread>

#include "enumerate/ranks.hpp"
#include "formats/checkpoint_json.hpp"

namespace matsq {
namespace {

class RemoteLedger final : public WorkSource {
 public:
  explicit RemoteLedger(Cluster& cluster) : cluster_(cluster) {}

  void introduce(const Crew& crew) override {
    std::set<std::string> devices;
    for (const Member& member : crew.members) devices.insert(member.label);
    tell("hello", {{"job", job}, {"backend", name_of(crew.backend)}, {"devices", devices}});
  }

  std::optional<Range> claim(u64 size) override {
    const Json answer = ask("claim", {{"size", std::to_string(size)}});
    if (answer.empty()) return std::nullopt;
    return read_range(JsonReader(answer, "a message"));
  }

  void complete(const Piece& piece, u64 audited_matrices) override {
    Json message = piece_json(piece);
    message["audited"] = std::to_string(audited_matrices);
    tell("done", message);
  }

  void give_back(Range range) override { tell("give_back", range_json(range)); }

  bool keep_going(Running /*running*/) override { return !ask("poll", {}).empty(); }

  void tell(const char* type, Json message) {
    message["type"] = type;
    cluster_.send(0, json_text(message));
  }

  Json ask(const char* type, Json message) {
    tell(type, std::move(message));
    for (;;) {
      if (const auto answer = cluster_.receive()) return Json::parse(answer->text);
      // MPI's own waiting spins, and would take a core from the work.
      std::this_thread::sleep_for(std::chrono::microseconds(200));
    }
  }

  std::string job;

 private:
  Cluster& cluster_;
};

}  // namespace

CountResult follow(const CountRequest& request, const Job& job, const Observer& observer) {
  RemoteLedger leader(*request.cluster);
  const Observer through_leader{{},
                                [&](const std::string& line) {
                                  leader.tell("notice", {{"text", line}});
                                },
                                observer.cancelled};
  Json farewell;
  try {
    const Plan plan(job);
    leader.job = job_signature(job, plan.hash);
    work_on(request, plan, placement_in(request.cluster.get()), leader, through_leader);
  } catch (const std::exception& failure) {
    farewell = failure_json(failure);
  }
  const Json ending = leader.ask("leave", farewell);
  if (!ending.contains("result")) throw read_failure(JsonReader(ending, "a message"));
  return parse_count_result({"a message", ending.at("result").get<std::string>()});
}

}  // namespace matsq

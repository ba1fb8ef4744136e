#include "engine/mpi/other_ranks.hpp"

#include <thread>

#include "engine/ledger/checkpoint_json.hpp"
#include "engine/ledger/result_json.hpp"
#include "support/errors.hpp"

namespace matsq {

OtherRanks::OtherRanks(Link* link, const Observer& observer)
    : link_(link), observer_(observer), working_(link == nullptr ? 0 : link->ranks() - 1) {}

void OtherRanks::serve(const Plan& plan, WorkSource& source) {
  if (link_ == nullptr) return;
  while (const std::optional<Cluster::Message> message = link_->receive()) {
    const Json json = Json::parse(message->text);
    answer(message->sender, JsonReader(json, "a message"), plan, source);
  }
}

void OtherRanks::answer(int rank, const JsonReader& message, const Plan& plan, WorkSource& source) {
  const std::string type = message.text("type");
  if (message.has("begin")) std::erase(units_out_[rank], read_unit(message));
  if (type == "hello") {
    if (message.text("job") != job_signature(plan.job, plan.hash)) {
      refuse("rank {} was given another job ({}); with --no-mpi each process works alone", rank,
             message.text("job"));
    }
    for (const std::string& device : message.texts("devices")) {
      source.introduce(message.text("backend"), {fmt::format("rank {}: {}", rank, device)});
    }
  } else if (type == "take") {
    const std::optional<Unit> unit =
        source.take({message.decimal64("positions"), message.number("matrices")});
    if (unit) units_out_[rank].push_back(*unit);
    link_->send(rank, json_text(unit ? unit_json(*unit) : Json::object()));
  } else if (type == "finish") {
    source.finish(read_finished(message), message.decimal64("audited"));
  } else if (type == "give_back") {
    source.give_back(read_unit(message));
  } else if (type == "cut_up") {
    source.cut_up(read_unit(message), message.number("visited"));
  } else if (type == "notice") {
    notify(observer_, message.text("text"));
  } else if (type == "poll") {
    link_->send(rank, json_text({{"keep_going", true}}));  // until end_job() answers instead
  } else {
    see_off(rank, message, source);
  }
}

void OtherRanks::see_off(int rank, const JsonReader& message, WorkSource& source) {
  --working_;
  for (const Unit& unit : units_out_[rank]) source.give_back(unit);
  if (!message.has("failure")) return;
  const Error error = read_failure(message);
  if (error.failure() != Failure::machine) fail(error.failure(), "rank {}: {}", rank, error.what());
  notify(observer_, fmt::format("going on without rank {}: {}", rank, error.what()));
}

void OtherRanks::end_job(const CountResult& result) {
  if (link_ != nullptr) end_with({{"result", to_json(result)}});
}

void OtherRanks::end_job(const std::exception& failure) {
  if (link_ != nullptr && !link_->is_lost()) end_with(failure_json(failure));
}

Observer OtherRanks::keep_waiting() {
  return {observer_.on_progress, observer_.on_notice, [this] {
            if (link_ != nullptr) turn_away();
            return observer_.cancelled && observer_.cancelled();
          }};
}

void OtherRanks::turn_away() {
  while (const std::optional<Cluster::Message> message = link_->receive()) {
    const std::string type = Json::parse(message->text).at("type");
    if (type == "take" || type == "poll") link_->send(message->sender, "{}");
    if (type == "leave") --working_;
  }
}

void OtherRanks::end_with(const Json& ending) {
  for (turn_away(); working_ > 0; turn_away()) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  for (int rank = 1; rank < link_->ranks(); ++rank) link_->send(rank, json_text(ending));
}

}  // namespace matsq

#include <thread>

#include "enumerate/ranks.hpp"
#include "formats/checkpoint_json.hpp"
#include "formats/result_json.hpp"
#include "support/errors.hpp"

namespace matsq {

Placement placement_in(const Cluster* cluster) {
  if (cluster == nullptr) return {};
  return {cluster->local_rank(), cluster->local_size(), cluster->size()};
}

std::string job_signature(const Job& job, u64 plan_hash) {
  return fmt::format("{}, plan {}", describe(job), hex_text(plan_hash));
}

Json failure_json(const std::exception& failure) {
  const auto* error = dynamic_cast<const Error*>(&failure);
  return {{"failure", static_cast<int>(error != nullptr ? error->failure() : Failure::machine)},
          {"text", failure.what()}};
}

Error read_failure(const JsonReader& object) {
  const auto last = static_cast<u64>(Failure::cancelled);
  return {static_cast<Failure>(object.whole("failure", 0, last)), object.text("text")};
}

Followers::Followers(Cluster* cluster, const Observer& observer)
    : cluster_(cluster), observer_(observer), working_(placement_in(cluster).ranks - 1) {}

void Followers::serve(Ledger& ledger, Record& record) {
  while (working_ > 0) {
    const std::optional<Cluster::Message> message = cluster_->receive();
    if (!message) return;
    const Json json = Json::parse(message->text);
    answer(message->sender, JsonReader(json, "a message"), ledger, record);
  }
}

void Followers::answer(int rank, const JsonReader& message, Ledger& ledger, Record& record) {
  const std::string type = message.text("type");
  if (type == "hello") {
    if (message.text("job") != job_signature(record.job, record.plan_hash)) {
      refuse("rank {} was given another job ({})", rank, message.text("job"));
    }
    record.backends.insert(message.text("backend"));
    for (const std::string& device : message.texts("devices")) {
      record.devices.insert(fmt::format("rank {}: {}", rank, device));
    }
  } else if (type == "claim") {
    const std::optional<Range> range = ledger.claim(message.decimal64("size"));
    if (range) claimed_[rank].push_back(*range);
    cluster_->send(rank, json_text(range ? range_json(*range) : Json::object()));
  } else if (type == "done") {
    std::erase(claimed_[rank], read_range(message));
    ledger.complete({read_range(message), read_tally(message)});
    audited_matrices_ += message.decimal64("audited");
  } else if (type == "give_back") {
    std::erase(claimed_[rank], read_range(message));
    ledger.give_back(read_range(message));
  } else if (type == "notice") {
    notify(observer_, message.text("text"));
  } else if (type == "poll") {
    cluster_->send(rank,
                   json_text(ledger.finished() ? Json::object() : Json{{"keep_going", true}}));
  } else {
    --working_;
    for (const Range range : claimed_[rank]) ledger.give_back(range);
    if (!message.has("failure")) return;
    const Error error = read_failure(message);
    if (error.failure() != Failure::machine)
      fail(error.failure(), "rank {}: {}", rank, error.what());
    notify(observer_, fmt::format("going on without rank {}: {}", rank, error.what()));
  }
}

void Followers::dismiss(const CountResult& result) {
  if (cluster_ != nullptr) dismiss_with({{"result", to_json(result)}});
}

void Followers::dismiss(const std::exception& failure) {
  if (cluster_ != nullptr) dismiss_with(failure_json(failure));
}

void Followers::dismiss_with(const Json& ending) {
  while (working_ > 0) {
    const std::optional<Cluster::Message> message = cluster_->receive();
    if (!message) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
      continue;
    }
    const std::string type = Json::parse(message->text).at("type");
    if (type == "claim" || type == "poll") cluster_->send(message->sender, "{}");
    if (type == "leave") --working_;
  }
  for (int rank = 1; rank < cluster_->size(); ++rank) cluster_->send(rank, json_text(ending));
}

}  // namespace matsq

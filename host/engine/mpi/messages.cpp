#include "engine/mpi/messages.hpp"

#include <fmt/format.h>

namespace matsq {

Placement find_placement(const CountRequest& request) {
  if (!request.cluster) return {};
  const Resources own = visible_resources(request);
  Placement placement{{}, request.cluster->local_rank(), request.cluster->size()};
  for (const std::string& text :
       request.cluster->exchange_locally(json_text({{"cores", own.cores}, {"gpus", own.gpus}}))) {
    const Json json = Json::parse(text);
    const JsonReader neighbour(json, "a message");
    placement.neighbours.push_back({neighbour.texts("cores"), neighbour.texts("gpus")});
  }
  return placement;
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

}  // namespace matsq

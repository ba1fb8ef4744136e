#include "engine/workers/placement.hpp"

#include <algorithm>
#include <map>

#include "engine/workers/devices.hpp"
#include "support/machine.hpp"

namespace matsq {
namespace {

using Names = std::vector<std::string>;

std::vector<Names> deal_among(const std::vector<Resources>& ranks, Names Resources::*things) {
  std::vector<Names> visible;
  visible.reserve(ranks.size());
  for (const Resources& rank : ranks) visible.push_back(rank.*things);
  return deal(visible);
}

}  // namespace

std::vector<Names> deal(const std::vector<Names>& visible) {
  Names things;
  std::map<std::string, std::vector<std::size_t>> seen_by;
  for (std::size_t rank = 0; rank < visible.size(); ++rank) {
    for (const std::string& thing : visible[rank]) {
      if (seen_by[thing].empty()) things.push_back(thing);
      seen_by[thing].push_back(rank);
    }
  }
  // Private things go first, so that the shared ones can even out the hands.
  std::ranges::stable_sort(things, {}, [&](const auto& thing) { return seen_by[thing].size(); });

  std::vector<Names> hands(visible.size());
  for (const std::string& thing : things) {
    const auto need = [&](std::size_t rank) {
      return std::pair(hands[rank].size(), visible[rank].size());
    };
    hands[std::ranges::min(seen_by[thing], {}, need)].push_back(thing);
  }
  std::map<std::string, int> guests;
  for (std::size_t rank = 0; rank < visible.size(); ++rank) {
    if (!hands[rank].empty() || visible[rank].empty()) continue;
    hands[rank] = {
        std::ranges::min(visible[rank], {}, [&](const auto& thing) { return guests[thing]; })};
    ++guests[hands[rank].front()];
  }
  return hands;
}

int Placement::own_cores() const {
  if (neighbours.empty()) return usable_cores();
  const auto dealt = static_cast<int>(deal_among(neighbours, &Resources::cores)[local_rank].size());
  return std::clamp(dealt, 1, usable_cores(local_size()));
}

int Placement::users_of(const kernels::Gpu& gpu) const {
  if (neighbours.empty()) return 1;
  const std::vector<Names> hands = deal_among(neighbours, &Resources::gpus);
  const auto holds_it = [&](const Names& hand) { return std::ranges::count(hand, gpu.uuid) > 0; };
  return holds_it(hands[local_rank]) ? static_cast<int>(std::ranges::count_if(hands, holds_it)) : 0;
}

Resources visible_resources(const CountRequest& request) {
  Resources own;
  for (const int core : allowed_cores()) own.cores.push_back(std::to_string(core));
  for (const kernels::Gpu& gpu : survey_gpus(request.backend).gpus) {
    if (request.devices.empty() ? gpu.why_spare.empty()
                                : std::ranges::count(request.devices, gpu.index) > 0) {
      own.gpus.push_back(gpu.uuid);
    }
  }
  return own;
}

}  // namespace matsq

#include "engine/workers/placement.hpp"

#include <algorithm>
#include <map>

#include "engine/workers/devices.hpp"
#include "support/machine.hpp"

namespace matsq {
namespace {

using Names = std::vector<std::string>;

std::vector<Names> distribute_among(const std::vector<Resources>& ranks, Names Resources::*things) {
  std::vector<Names> visible;
  visible.reserve(ranks.size());
  for (const Resources& rank : ranks) visible.push_back(rank.*things);
  return distribute(visible);
}

}  // namespace

std::vector<Names> distribute(const std::vector<Names>& visible) {
  Names things;
  std::map<std::string, std::vector<std::size_t>> seen_by;
  for (std::size_t rank = 0; rank < visible.size(); ++rank) {
    for (const std::string& thing : visible[rank]) {
      if (seen_by[thing].empty()) things.push_back(thing);
      seen_by[thing].push_back(rank);
    }
  }
  // Private things go first, so that the shared ones can even out the shares.
  std::ranges::stable_sort(things, {}, [&](const auto& thing) { return seen_by[thing].size(); });

  std::vector<Names> shares(visible.size());
  for (const std::string& thing : things) {
    const auto need = [&](std::size_t rank) {
      return std::pair(shares[rank].size(), visible[rank].size());
    };
    shares[std::ranges::min(seen_by[thing], {}, need)].push_back(thing);
  }
  std::map<std::string, int> guests;
  for (std::size_t rank = 0; rank < visible.size(); ++rank) {
    if (!shares[rank].empty() || visible[rank].empty()) continue;
    shares[rank] = {
        std::ranges::min(visible[rank], {}, [&](const auto& thing) { return guests[thing]; })};
    ++guests[shares[rank].front()];
  }
  return shares;
}

int Placement::own_cores() const {
  if (neighbours.empty()) return usable_cores();
  const auto own =
      static_cast<int>(distribute_among(neighbours, &Resources::cores)[local_rank].size());
  return std::clamp(own, 1, usable_cores(local_size()));
}

int Placement::users_of(const kernels::Gpu& gpu) const {
  if (neighbours.empty()) return 1;
  const std::vector<Names> shares = distribute_among(neighbours, &Resources::gpus);
  const auto holds_it = [&](const Names& share) { return std::ranges::count(share, gpu.uuid) > 0; };
  return holds_it(shares[local_rank]) ? static_cast<int>(std::ranges::count_if(shares, holds_it))
                                      : 0;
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

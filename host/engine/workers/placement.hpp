// How the ranks of one machine divide its cores and GPUs.
#pragma once

#include <matsq/count.hpp>

#include "common/gpu.hpp"

namespace matsq {

/// What one rank can see, by names that mean the same to every rank of its machine.
struct Resources {
  std::vector<std::string> cores;
  std::vector<std::string> gpus;
};

/// This rank among those of its machine and of the whole launch.
struct Placement {
  std::vector<Resources> neighbours;  ///< of each rank of this machine; empty outside a launch
  int local_rank = 0;
  int ranks = 1;

  int local_size() const { return std::max(1, static_cast<int>(neighbours.size())); }

  /// How many threads this rank should run.
  int own_cores() const;

  /// How many ranks, this one included, use that GPU; 0 if this one does not.
  int users_of(const kernels::Gpu& gpu) const;
};

/// This process's cores, and those of its GPUs that the request allows.
Resources visible_resources(const CountRequest& request);

/// Gives each thing to one rank that sees it, as evenly as it can. A rank that is left without
/// shares the least used that it sees.
std::vector<std::vector<std::string>> distribute(
    const std::vector<std::vector<std::string>>& visible);

}  // namespace matsq

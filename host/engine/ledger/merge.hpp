#pragma once

#include <matsq/count.hpp>

namespace matsq {

/// The whole count from the results of all its shards.
CountResult sum_of_shards(const std::vector<Input>& results);

}  // namespace matsq

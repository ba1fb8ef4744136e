// Sums of tallies, and their JSON in results, checkpoints and messages between ranks.
#pragma once

#include <matsq/count.hpp>

#include "report/json.hpp"

namespace matsq {

void add_tally(Tally& sum, const Tally& term);

inline Integer visits_in(const Tally& tally) { return tally.matrices + tally.rejected.value_or(0); }

void write_tally(Json& object, const Tally& tally);
Tally read_tally(const JsonReader& object);

}  // namespace matsq

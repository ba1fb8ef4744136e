// The parts of a result that checkpoints and messages between ranks also hold.
#pragma once

#include <matsq/count.hpp>

#include "formats/json.hpp"

namespace matsq {

void write_tally(Json& object, const Tally& tally);
Tally read_tally(const JsonReader& object);

Method read_method(const JsonReader& object);
Shard read_shard(const JsonReader& object);

}  // namespace matsq

// What the results of a method have beside the common fields: a digest if it counts the bitset's
// words, the kinds of method orbits, or the passes of method graphs.
#pragma once

#include "engine/plan/choices.hpp"
#include "engine/plan/tallies.hpp"

namespace matsq {

void write_method_fields(Json& object, const CountResult& result);
void read_method_fields(const JsonReader& object, CountResult& result);

}  // namespace matsq

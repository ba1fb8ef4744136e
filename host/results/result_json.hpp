// The parts of a result that checkpoints and messages between ranks also hold.
#pragma once

#include "formats/json.hpp"
#include "plan/job.hpp"

namespace matsq {

constexpr int newest_count_format = 2;

/// Format 2 differs only in having method direct. The first release refuses it, and so cannot take
/// other powers for squares over GF(2).
inline int format_for(Method method) { return method == Method::direct ? 2 : 1; }

void write_tally(Json& object, const Tally& tally);
Tally read_tally(const JsonReader& object);

/// Writes q and the power, for method direct.
void write_powers(Json& object, const Job& job);

/// All of it but the fixed rows.
Job read_job(const JsonReader& object);

}  // namespace matsq

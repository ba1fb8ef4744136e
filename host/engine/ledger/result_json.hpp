// The parts of a result that checkpoints and messages between ranks also hold.
#pragma once

#include "engine/plan/job.hpp"
#include "report/origin.hpp"

namespace matsq {

Origin origin_of(const CountResult& result);

constexpr int newest_count_format = 3;

/// The oldest that can tell its results and checkpoints from those of every other job.
int format_of(const Job& job);

/// Writes the ring, or q and the power for a method that takes any.
void write_powers(Json& object, const Job& job);

/// All of it but the fixed rows.
Job read_job(const JsonReader& object);

}  // namespace matsq

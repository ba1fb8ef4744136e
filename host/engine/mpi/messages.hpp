// Rank 0 is the coordinator: it holds the ledger and the checkpoint. The other ranks take units
// from it and report back. They send JSON objects of these types:
//
//   hello      job, backend, devices
//   take       positions, matrices       answered by a unit, or by nothing
//   finish     a unit, its tally, audited
//   give_back  a unit
//   cut_up     a unit, visited
//   notice     text
//   poll                                 answered by keep_going
//   leave      a failure, if it had one  answered, once all have left, by the result or a failure
//
// An empty message is a sign of life, which the Link sends and takes by itself.
#pragma once

#include "engine/mpi/cluster.hpp"
#include "engine/plan/job.hpp"
#include "engine/workers/placement.hpp"
#include "report/json.hpp"

namespace matsq {

/// Every rank calls this: those of a machine tell each other what they can see.
Placement find_placement(const CountRequest& request);

/// What all ranks must agree on.
std::string job_signature(const Job& job, u64 plan_hash);

Json failure_json(const std::exception& failure);
Error read_failure(const JsonReader& object);

}  // namespace matsq

#pragma once

#include <map>

#include "engine/mpi/link.hpp"
#include "engine/mpi/messages.hpp"
#include "engine/workers/scheduler.hpp"

namespace matsq {

/// The coordinator's side of the messages for one job. Without a link it has nothing to do.
class OtherRanks {
 public:
  OtherRanks(Link* link, const Observer& observer);

  int working() const { return working_; }

  /// Answers what has come in, from the coordinator's own source. Throws a rank's failure, unless
  /// only its workers failed.
  void serve(const Plan& plan, WorkSource& source);

  /// For a job that this rank does alone: the observer, but each poll also answers the other ranks.
  Observer keep_waiting();

  /// Waits until all have left, and tells them how the job ended.
  void end_job(const CountResult& result);
  void end_job(const std::exception& failure);

 private:
  void answer(int rank, const JsonReader& message, const Plan& plan, WorkSource& source);
  void see_off(int rank, const JsonReader& message, WorkSource& source);
  void turn_away();
  void end_with(const Json& ending);

  Link* link_;
  const Observer& observer_;
  int working_;
  std::map<int, std::vector<Unit>> units_out_;  ///< what to hand out again if a rank leaves
};

}  // namespace matsq

// Rank 0 leads: it holds the ledger and the checkpoint. The others follow: they claim units from
// it and report back. A follower sends JSON objects of these types:
//
//   hello      job, backend, devices
//   claim      size                      answered by begin and end, or by nothing
//   done       a piece, audited
//   give_back  begin, end
//   notice     text
//   poll                                 answered by keep_going
//   leave      a failure, if it had one  answered, once all have left, by the result or a failure
#pragma once

#include "enumerate/cluster.hpp"
#include "enumerate/scheduler.hpp"
#include "formats/json.hpp"

namespace matsq {

Placement placement_in(const Cluster* cluster);

/// A follower's part in one job. It returns or throws what the leader does.
CountResult follow(const CountRequest& request, const Job& job, const Observer& observer);

/// The leader's side of the exchange for one job. Without a cluster it has nothing to do.
class Followers {
 public:
  Followers(Cluster* cluster, const Observer& observer);

  int working() const { return working_; }
  u64 audited_matrices() const { return audited_matrices_; }

  /// Answers what has come in. Throws a follower's failure, unless only its devices failed.
  void serve(Ledger& ledger, Record& record);

  /// Waits until all have left, and tells them how the job ended.
  void dismiss(const CountResult& result);
  void dismiss(const std::exception& failure);

 private:
  void answer(int rank, const JsonReader& message, Ledger& ledger, Record& record);
  void dismiss_with(const Json& ending);

  Cluster* cluster_;
  const Observer& observer_;
  int working_;
  u64 audited_matrices_ = 0;
  std::map<int, std::vector<Range>> claimed_;
};

/// What all ranks must agree on.
std::string job_signature(const Job& job, u64 plan_hash);

Json failure_json(const std::exception& failure);
Error read_failure(const JsonReader& object);

}  // namespace matsq

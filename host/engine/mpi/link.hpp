#pragma once

#include <map>

#include "engine/mpi/cluster.hpp"
#include "support/clock.hpp"

namespace matsq {

/// Carries the messages between rank 0 and the others, and notices a rank that has fallen silent.
/// MPI itself would wait for ever for a host that is cut off.
class Link {
 public:
  /// Every rank makes one at the start of a call, and waits here for the others.
  explicit Link(Cluster& cluster);

  int ranks() const { return cluster_.size(); }
  bool is_lost() const { return !loss_.empty(); }

  /// Both throw Failure::machine once a rank has been silent for too long.
  void send(int receiver, const std::string& text);
  /// Does not wait. Call it often: it also tells the peers that this rank is alive.
  std::optional<Cluster::Message> receive();

 private:
  struct Peer {
    std::string host;
    double heard_at = 0;
    double told_at = 0;
  };

  void pass_time();
  void check_on(int rank);
  void wait_for(int rank);

  Cluster& cluster_;
  double patience_seconds_;
  std::map<int, Peer> peers_;
  double now_ = 0;
  Stopwatch since_now_;
  std::string loss_;
};

}  // namespace matsq

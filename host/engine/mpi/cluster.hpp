// Messages between ranks. The MPI side is a module that is loaded only under a launcher.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace matsq {

class Cluster {
 public:
  struct Message {
    int sender;
    std::string text;
  };

  Cluster() = default;
  Cluster(const Cluster&) = delete;
  Cluster& operator=(const Cluster&) = delete;
  virtual ~Cluster() = default;

  /// Among the ranks that share a job.
  virtual int rank() const = 0;
  virtual int size() const = 0;
  /// Among the ranks of this machine.
  virtual int local_rank() const = 0;

  /// Each rank calls these, and gets the texts of all, or of all on its machine, by rank.
  virtual std::vector<std::string> exchange(const std::string& text) = 0;
  virtual std::vector<std::string> exchange_locally(const std::string& text) = 0;

  /// From now on each rank has a job of its own. They still divide their machine.
  virtual void separate() = 0;

  /// After a lost link, or the program's own MPI_Finalize, nothing else may be called.
  virtual bool has_ended() const = 0;
  /// Leaves MPI as it is: to shut it down would wait for every rank.
  virtual void abandon() = 0;

  /// Called with the other rank while a message is under way. It may abandon the cluster and throw.
  using Waiting = std::function<void(int)>;

  virtual void send(int receiver, const std::string& text, const Waiting& waiting) = 0;
  /// Does not wait for a message to begin. The messages of one sender come in order.
  virtual std::optional<Message> receive(const Waiting& waiting) = 0;
};

}  // namespace matsq

/// The module's entry point. The caller owns the result, which is null once MPI has been shut down.
extern "C" matsq::Cluster* matsq_start_mpi();

// Messages between ranks. The MPI side is a module, host/mpi/, that is loaded only under mpirun.
#pragma once

#include <optional>
#include <string>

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

  virtual int rank() const = 0;
  virtual int size() const = 0;
  /// The same among the ranks of this machine.
  virtual int local_rank() const = 0;
  virtual int local_size() const = 0;

  virtual void send(int receiver, const std::string& text) = 0;
  /// Does not wait. The messages of one sender come in order.
  virtual std::optional<Message> receive() = 0;
};

}  // namespace matsq

/// The module's entry point. The caller owns the result.
extern "C" matsq::Cluster* matsq_start_mpi();

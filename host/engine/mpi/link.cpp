#include "engine/mpi/link.hpp"

#include <unistd.h>

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <thread>
#include <utility>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace matsq {
namespace {

constexpr double seconds_between_signs_of_life = 1;

/// A rank says nothing while it starts its devices, or while rank 0 writes the checkpoint.
double configured_patience() {
  const char* setting = std::getenv("MATSQ_MPI_TIMEOUT");
  if (setting == nullptr || *setting == '\0') return 120;
  const std::optional<std::uint64_t> seconds = parse_unsigned(setting);
  if (!seconds || *seconds < 3) {
    refuse("MATSQ_MPI_TIMEOUT must be a number of seconds, from 3; not {}", in_quotes(setting));
  }
  return static_cast<double>(*seconds);
}

std::string host_name() {
  char name[HOST_NAME_MAX + 1] = {};
  gethostname(name, HOST_NAME_MAX);
  return name;
}

}  // namespace

Link::Link(Cluster& cluster) : cluster_(cluster), patience_seconds_(configured_patience()) {
  if (cluster.has_ended()) refuse("this cluster has ended: MPI was shut down, or a rank was lost");
  const std::vector<std::string> hosts = cluster.exchange(host_name());
  for (int rank = 0; rank < cluster.size(); ++rank) {
    if ((rank == 0) != (cluster.rank() == 0)) peers_[rank].host = hosts[rank];
  }
}

void Link::send(int receiver, const std::string& text) {
  if (is_lost()) throw Error(Failure::machine, loss_);
  cluster_.send(receiver, text, [this](int rank) { wait_for(rank); });
  peers_.at(receiver).told_at = now_;
}

std::optional<Cluster::Message> Link::receive() {
  if (is_lost()) throw Error(Failure::machine, loss_);
  pass_time();
  for (const auto& [rank, peer] : peers_) {
    if (now_ - peer.told_at >= seconds_between_signs_of_life) send(rank, "");
  }
  while (auto message = cluster_.receive([this](int rank) { wait_for(rank); })) {
    peers_.at(message->sender).heard_at = now_;
    if (!message->text.empty()) return message;
  }
  for (const auto& entry : peers_) check_on(entry.first);
  return std::nullopt;
}

/// Time in which this rank did not listen, as when the job was suspended, is held against nobody.
void Link::pass_time() {
  now_ += std::min(std::exchange(since_now_, {}).seconds(), seconds_between_signs_of_life);
}

void Link::check_on(int rank) {
  const Peer& peer = peers_.at(rank);
  if (now_ - peer.heard_at < patience_seconds_) return;
  cluster_.abandon();
  loss_ = fmt::format(
      "rank {} on {} has been silent for {} s (MATSQ_MPI_TIMEOUT); its host or its link may be "
      "down",
      rank, peer.host, patience_seconds_);
  throw Error(Failure::machine, loss_);
}

void Link::wait_for(int rank) {
  std::this_thread::sleep_for(std::chrono::microseconds(50));
  pass_time();
  check_on(rank);
}

}  // namespace matsq

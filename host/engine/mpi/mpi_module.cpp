// The only file that calls MPI. Its default error handler ends the whole launch on any fault.
#include <mpi.h>

#include "engine/mpi/cluster.hpp"

namespace matsq {
namespace {

bool is_finalized() {
  int finalized = 0;
  MPI_Finalized(&finalized);
  return finalized != 0;
}

class MpiCluster final : public Cluster {
 public:
  MpiCluster() {
    int already_started = 0;
    MPI_Initialized(&already_started);
    owns_mpi_ = already_started == 0;
    int provided = 0;
    if (owns_mpi_) MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_dup(MPI_COMM_WORLD, &everyone_);
    MPI_Comm_split_type(everyone_, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &this_machine_);
    learn_ranks();
  }

  ~MpiCluster() override {
    if (has_ended()) return;
    MPI_Comm_free(&this_machine_);
    MPI_Comm_free(&everyone_);
    if (owns_mpi_) MPI_Finalize();
  }

  int rank() const override { return rank_; }
  int size() const override { return size_; }
  int local_rank() const override { return ask(MPI_Comm_rank, this_machine_); }

  std::vector<std::string> exchange(const std::string& text) override {
    return gather(text, everyone_);
  }

  std::vector<std::string> exchange_locally(const std::string& text) override {
    return gather(text, this_machine_);
  }

  void separate() override {
    MPI_Comm_free(&everyone_);
    MPI_Comm_dup(MPI_COMM_SELF, &everyone_);
    learn_ranks();
  }

  bool has_ended() const override { return abandoned_ || is_finalized(); }
  void abandon() override { abandoned_ = true; }

  void send(int receiver, const std::string& text, const Waiting& waiting) override {
    buffer_ = text;
    MPI_Isend(buffer_.data(), static_cast<int>(text.size()), MPI_CHAR, receiver, 0, everyone_,
              &transfer_);
    while (!is_transferred()) waiting(receiver);
  }

  std::optional<Message> receive(const Waiting& waiting) override {
    int found = 0;
    MPI_Status status;
    // The first probe may only make the library fetch what has arrived.
    for (int probe = 0; probe < 2 && found == 0; ++probe) {
      MPI_Iprobe(MPI_ANY_SOURCE, 0, everyone_, &found, &status);
    }
    if (found == 0) return std::nullopt;
    int length = 0;
    MPI_Get_count(&status, MPI_CHAR, &length);
    buffer_.resize(length);
    MPI_Irecv(buffer_.data(), length, MPI_CHAR, status.MPI_SOURCE, 0, everyone_, &transfer_);
    while (!is_transferred()) waiting(status.MPI_SOURCE);
    return Message{status.MPI_SOURCE, buffer_};
  }

 private:
  bool is_transferred() {
    int done = 0;
    MPI_Test(&transfer_, &done, MPI_STATUS_IGNORE);
    return done != 0;
  }

  void learn_ranks() {
    rank_ = ask(MPI_Comm_rank, everyone_);
    size_ = ask(MPI_Comm_size, everyone_);
  }

  static int ask(int (*question)(MPI_Comm, int*), MPI_Comm ranks) {
    int answer = 0;
    question(ranks, &answer);
    return answer;
  }

  static std::vector<std::string> gather(const std::string& text, MPI_Comm ranks) {
    const auto own_length = static_cast<int>(text.size());
    int width = 0;
    MPI_Allreduce(&own_length, &width, 1, MPI_INT, MPI_MAX, ranks);
    std::string own = text;
    own.resize(++width);  // the padding ends each text
    std::string all(own.size() * ask(MPI_Comm_size, ranks), '\0');
    MPI_Allgather(own.data(), width, MPI_CHAR, all.data(), width, MPI_CHAR, ranks);
    std::vector<std::string> texts;
    for (std::size_t at = 0; at < all.size(); at += width) texts.emplace_back(all.c_str() + at);
    return texts;
  }

  bool owns_mpi_ = false;
  bool abandoned_ = false;
  int rank_ = 0;
  int size_ = 0;
  /// Members, since an abandoned transfer still refers to them.
  std::string buffer_;
  MPI_Request transfer_{};
  MPI_Comm everyone_{};
  MPI_Comm this_machine_{};
};

}  // namespace
}  // namespace matsq

matsq::Cluster* matsq_start_mpi() {
  return matsq::is_finalized() ? nullptr : new matsq::MpiCluster;
}

#include "engine/mpi/cluster.hpp"

#include <dlfcn.h>

#include <cstdlib>
#include <filesystem>
#include <matsq/count.hpp>
#include <set>

#include "engine/plan/job.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace matsq {
namespace {

/// How a launcher tells each process its rank and their number.
struct Launcher {
  const char* rank_variable;
  const char* size_variable;
  /// Many clusters give PMIx to every step, also to tasks that want nothing from MPI.
  bool implies_mpi;
};

constexpr Launcher launchers[] = {
    {"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE", true},  // Open MPI
    {"PMI_RANK", "PMI_SIZE", true},                          // MPICH, and srun --mpi=pmi2
    {"PMIX_RANK", "SLURM_STEP_NUM_TASKS", false},            // srun --mpi=pmix
    {"PMIX_RANK", "SLURM_NTASKS", false},
};

struct Launch {
  std::uint64_t rank = 0;
  std::uint64_t size = 1;
  bool implies_mpi = false;
};

Launch this_launch() {
  const auto number_in = [](const char* variable) {
    const char* value = std::getenv(variable);
    return parse_unsigned(value == nullptr ? "" : value);
  };
  for (const Launcher& launcher : launchers) {
    const std::optional<std::uint64_t> rank = number_in(launcher.rank_variable);
    const std::optional<std::uint64_t> size = number_in(launcher.size_variable);
    if (size && (rank || launcher.implies_mpi)) {
      return {rank.value_or(0), *size, launcher.implies_mpi};
    }
  }
  return {};
}

std::filesystem::path module_path() {
  Dl_info library{};
  dladdr(reinterpret_cast<const void*>(&module_path), &library);
  return std::filesystem::path(library.dli_fname).parent_path() / "matsq" /
         fmt::format("mpi-{}.so", version());
}

}  // namespace

bool is_first_process() { return this_launch().rank == 0; }

bool reports_result(const CountRequest& request) {
  return !request.cluster || request.cluster->rank() == 0;
}

std::shared_ptr<Cluster> join_cluster() {
  const std::uint64_t ranks = this_launch().size;
  if (ranks <= 1) return nullptr;
  // MPI can start only once in a process.
  static std::weak_ptr<Cluster> running;
  static bool started = false;
  if (auto cluster = running.lock(); cluster && !cluster->has_ended()) return cluster;
  if (started) refuse("MPI has been shut down and cannot start again: keep the cluster");

  // Global and never unloaded: MPI's own plug-ins look for its symbols.
  void* module = dlopen(module_path().c_str(), RTLD_NOW | RTLD_GLOBAL);
  void* entry = module == nullptr ? nullptr : dlsym(module, "matsq_start_mpi");
  if (entry == nullptr) {
    fail(Failure::machine,
         "started as {} MPI ranks, but this matsq has no working MPI ({}); with --no-mpi each "
         "works alone",
         ranks, dlerror());
  }
  started = true;
  std::shared_ptr<Cluster> cluster(reinterpret_cast<decltype(&matsq_start_mpi)>(entry)());
  if (!cluster) refuse("MPI has been shut down and cannot start again");
  if (static_cast<std::uint64_t>(cluster->size()) != ranks) {
    fail(Failure::machine,
         "the launcher belongs to another MPI than matsq was built with; with --no-mpi each "
         "process works alone");
  }
  running = cluster;
  return cluster;
}

std::shared_ptr<Cluster> join_cluster_for(const CountRequest& request) {
  std::shared_ptr<Cluster> cluster;
  try {
    cluster = join_cluster();
  } catch (const Error&) {
    if (this_launch().implies_mpi || request.shard == Shard{}) throw;
  }
  if (!cluster) return nullptr;
  const std::vector<std::string> jobs = cluster->exchange(fmt::format(
      "{} {} {} {} {} {}", request.n, name_of(request.ring), request.q, request.power.value_or(0),
      shard_text(request.shard), request.method ? name_of(*request.method) : ""));
  if (std::set(jobs.begin(), jobs.end()).size() == jobs.size()) cluster->separate();
  return cluster;
}

}  // namespace matsq

#include "enumerate/cluster.hpp"

#include <dlfcn.h>

#include <cstdlib>
#include <filesystem>
#include <matsq/count.hpp>

#include "formats/text.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

/// Launchers tell their processes: Open MPI by OMPI_..., MPICH and its relatives by PMI_...
std::optional<std::uint64_t> launcher_value(std::initializer_list<const char*> variables) {
  for (const char* variable : variables) {
    if (const char* value = std::getenv(variable)) return parse_unsigned(value);
  }
  return std::nullopt;
}

std::uint64_t launched_ranks() {
  return launcher_value({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}).value_or(1);
}

std::filesystem::path module_path() {
  Dl_info library{};
  dladdr(reinterpret_cast<const void*>(&module_path), &library);
  return std::filesystem::path(library.dli_fname).parent_path() / "matsq" / MATSQ_MPI_MODULE;
}

}  // namespace

bool is_first_process() {
  return launcher_value({"OMPI_COMM_WORLD_RANK", "PMI_RANK"}).value_or(0) == 0;
}

std::shared_ptr<Cluster> join_cluster() {
  if (launched_ranks() <= 1) return nullptr;
  // MPI can start only once in a process.
  static std::weak_ptr<Cluster> running;
  static bool started = false;
  if (auto cluster = running.lock()) return cluster;
  if (started) refuse("MPI has been shut down and cannot start again: keep the cluster");

  // Global and never unloaded: MPI's own plug-ins look for its symbols.
  void* module = dlopen(module_path().c_str(), RTLD_NOW | RTLD_GLOBAL);
  void* entry = module == nullptr ? nullptr : dlsym(module, "matsq_start_mpi");
  if (entry == nullptr) {
    fail(Failure::machine, "started as {} MPI ranks, but this matsq has no working MPI ({})",
         launched_ranks(), dlerror());
  }
  started = true;
  std::shared_ptr<Cluster> cluster(reinterpret_cast<decltype(&matsq_start_mpi)>(entry)());
  if (static_cast<std::uint64_t>(cluster->size()) != launched_ranks()) {
    fail(Failure::machine, "the launcher belongs to another MPI than matsq was built with");
  }
  running = cluster;
  return cluster;
}

}  // namespace matsq

// The set of squares itself.
#include <bit>

#include "engine/mpi/cluster.hpp"
#include "engine/plan/plan.hpp"
#include "engine/plan/request.hpp"
#include "support/errors.hpp"
#include "support/locked_file.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace matsq {

std::uint64_t bitset_size(const CountRequest& request) {
  const Job job = job_for(request, request.n);
  if (!info_of(job.method).assumes.empty()) {
    refuse("method {} visits only some matrices, and makes no bitset: use --method {}",
           name_of(job.method), job.ring == Ring::field ? "sliced" : "direct");
  }
  if (!request.checkpoint.empty()) {
    refuse("a checkpoint keeps no words, so --bitset does not go with it: write shards instead");
  }
  if (request.cluster && request.cluster->size() > 1) {
    refuse("ranks do not send their words, so --bitset needs one process: give each a --shard");
  }
  return words_of_shard(job.n, job.shard, job.q).size();
}

CountResult count_into_file(CountRequest request, const std::string& path,
                            const Observer& observer) {
  static_assert(std::endian::native == std::endian::little);
  const std::uint64_t bytes = 8 * bitset_size(request);
  const std::string name = printable(path);
  std::error_code error;
  const std::filesystem::path target = target_of(std::filesystem::absolute(path, error), error);
  if (!std::filesystem::is_directory(target.parent_path(), error)) {
    refuse("cannot write {}: its folder does not exist", name);
  }
  const LockedFile locked(path, "", observer);
  locked.check_writable();

  notify(observer, fmt::format("{} will take {}", name, format_bytes(bytes)));
  Replacement file = locked.begin_replacement();
  file.reserve(bytes);
  request.on_words = [&](std::uint64_t place, std::span<const std::uint64_t> words) {
    file.write(8 * place, std::as_bytes(words));
  };
  CountResult result = count(request, observer);
  try {
    file.commit();
  } catch (const Error& cause) {
    throw UnsavedCount(cause, result);
  }
  return result;
}

}  // namespace matsq

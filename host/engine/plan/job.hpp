#pragma once

#include "engine/plan/choices.hpp"

namespace matsq {

/// What decides the result of a count. Devices, threads and memory do not.
struct Job {
  int n = 0;
  Method method{};
  Shard shard;
  std::optional<int> fixed_rows;
  std::uint64_t q = 2;
  std::uint64_t power = 2;
  Ring ring = Ring::field;

  friend bool operator==(const Job&, const Job&) = default;
};

/// A result that names the job, and has counted nothing.
CountResult blank_result(const Job& job);

/// The job that a result names, but for its fixed rows.
Job job_of(const CountResult& result);

/// "I/PARTS".
std::string shard_text(Shard shard);

/// Such as "n = 6, sliced, shard 1/4".
std::string describe(const Job& job);

}  // namespace matsq

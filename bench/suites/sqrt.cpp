#include <fmt/format.h>

#include "bench/suites/scrambled.hpp"
#include "bench/suites/suites.hpp"
#include "support/clock.hpp"

namespace matsq::benchmark {
namespace {

constexpr std::uint32_t polynomial_x = 0b10;

/// One long block and many short ones, which is the hard case for methods that spin vectors.
Matrix nilpotent_root(int size, std::mt19937_64& random) {
  std::vector<CompanionBlock> blocks(size / 10, {polynomial_x, 5});
  blocks.push_back({polynomial_x, size / 2});
  return scrambled_sum(blocks, random);
}

/// Its square has a block for every two rows.
Matrix repeated_root(int size, std::mt19937_64& random) {
  std::vector<CompanionBlock> blocks(size / 10, {0b111, 3});
  blocks.insert(blocks.end(), size / 5, {0b11, 2});
  return scrambled_sum(blocks, random);
}

}  // namespace

void sqrt_on_cpu(BenchRun& run) {
  const std::pair<const char*, Matrix (*)(int, std::mt19937_64&)> structures[] = {
      {"random", random_matrix}, {"nilpotent", nilpotent_root}, {"repeated blocks", repeated_root}};
  for (const auto& [structure, make_root] : structures) {
    std::optional<Key> smaller;
    for (int size = 500; size <= (run.full() ? 4000 : 1000); size *= 2) {
      std::mt19937_64 random(size);
      const Matrix root = make_root(size, random);
      const Matrix square = root * root;
      const Key key{"sqrt", fmt::format("{}, n = {}", structure, size)};
      run.measure({.key = key, .smaller = smaller}, [&](int) {
        const Stopwatch stopwatch;
        const std::optional<Matrix> found = square_root(square, run.quiet()).root;
        return Sample{stopwatch.seconds(), 0, found && *found * *found == square};
      });
      smaller = key;
    }
  }
}

}  // namespace matsq::benchmark

// The table of methods, and what every implementation that counts squares must do on every device.
#include <random>

#include "engine/plan/plan.hpp"
#include "harness/test.hpp"
#include "harness/tested_worker.hpp"

namespace matsq::test {
namespace {

/// Those that the tested device runs.
std::vector<const kernels::Implementation*> implementations_for_squares() {
  std::vector<const kernels::Implementation*> implementations{
      &implementation_of(Method::gray), &implementation_of(Method::gray, Order::plain),
      &implementation_of(Method::sliced)};
  const std::optional<kernels::Gpu>& gpu = tested_device().gpu;
  std::erase_if(implementations, [&](const kernels::Implementation* implementation) {
    return gpu && !implementation->runs_on(gpu->api);
  });
  return implementations;
}

}  // namespace

TEST_CASE("the tables are in the order of the public enums", "[kernels]") {
  CHECK(name_of(Method::gray) == "gray");
  CHECK(name_of(Method::sliced) == "sliced");
  CHECK(name_of(Method::orbits) == "orbits");
  CHECK(name_of(Method::direct) == "direct");
  CHECK(name_of(Method::graphs) == "graphs");
  CHECK(all_methods().back() == Method::graphs);
  CHECK(kernel_ring(Ring::boolean) == kernels::Ring::boolean);
  CHECK(kernel_ring(Ring::integer) == kernels::Ring::integer);
  CHECK(name_of(Backend::cuda) == "cuda");
  CHECK(name_of(Backend::opencl) == "opencl");
  CHECK(all_backends().back() == Backend::opencl);
  CHECK(info_of(Method::sliced).backends == std::vector{Backend::cpu, Backend::cuda});
  check_refused({"unknown method"}, [] { name_of(static_cast<Method>(99)); });
}

TEST_CASE("a worker gives the known tallies", "[kernels][worker]") {
  for (const kernels::Implementation* implementation : implementations_for_squares()) {
    const auto worker = make_tested_worker(*implementation);
    for (const KnownTally& known : known_tallies()) {
      if (implementation->cut != kernels::Cut::slices && known.n > 5) continue;
      CAPTURE(implementation->cut, known.n, known.shard.index);
      const Range words = words_of_shard(known.n, known.shard);
      kernels::Control control;
      const kernels::Tally tally =
          worker->run(words_unit(implementation->shape(known.n), words.begin, words.end), control)
              .tally;
      CHECK(tally.squares == known.squares);
      CHECK(tally.invertible_squares == known.invertible_squares);
      CHECK(tally.digest == known.digest);
      if (known.shard.parts == 1) CHECK(tally.matrices == kernels::bit(known.n * known.n));
    }
  }
}

TEST_CASE("a worker's bitsets, whole and in parts, are those of naive squaring",
          "[kernels][worker]") {
  for (const kernels::Implementation* implementation : implementations_for_squares()) {
    const auto worker = make_tested_worker(*implementation);
    std::mt19937_64 random(6);
    for (int n = 1; n <= 4; ++n) {
      const u64 words = kernels::bitset_words(n);
      std::vector<Range> ranges{{0, words}};
      for (int trial = 0; n >= 3 && trial < 4; ++trial) {
        const u64 begin = random() % words;
        ranges.push_back(
            {begin, begin + 1 + random() % std::min<u64>(words - begin, 3 << (2 * trial))});
      }
      for (const Range range : ranges) {
        const kernels::UnitBits unit = words_unit(implementation->shape(n), range.begin, range.end);
        check_against(*worker, unit, square_every_matrix(unit));
      }
    }
  }
}

TEST_CASE("a stopped worker gives no tally, and works again afterwards", "[kernels][worker]") {
  for (const kernels::Implementation* implementation : implementations_for_squares()) {
    const auto worker = make_tested_worker(*implementation);
    const kernels::UnitBits unit = whole_unit(implementation->shape(3));
    kernels::Control control;
    control.stop = true;
    CHECK_THROWS_AS(worker->run(unit, control), kernels::Stopped);
    check_against(*worker, unit, square_every_matrix(unit));
  }
}

}  // namespace matsq::test

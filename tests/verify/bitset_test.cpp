#include <cstring>

#include "harness/test.hpp"
#include "harness/tested_worker.hpp"

namespace matsq::test {
namespace {

/// Of a file that starts at that word.
u64 digest_of_file(const std::string& path, u64 first) {
  const std::string bytes = read_input(path).bytes;
  u64 digest = 0;
  for (std::size_t i = 0; i < bytes.size() / 8; ++i) {
    u64 word = 0;
    std::memcpy(&word, &bytes[8 * i], 8);
    digest += kernels::digest_of_word(first + i, word);
  }
  return digest;
}

}  // namespace

TEST_CASE("the file of a bitset has the words that were tallied", "[verify]") {
  const Scratch scratch;
  const std::string path = scratch.write("set", "an older one");
  const std::pair<CountRequest, u64> cases[] = {
      {{.n = 1}, 0},
      {{.n = 5, .method = Method::sliced, .shard = {3, 8}}, 3 << 16},
      {{.n = 6, .method = Method::gray, .shard = {77777, 1 << 20}}, u64{77777} << 10},
      {{.n = 4, .memory_bytes = 3000, .order = Order::plain}, 0},
      {{.n = 3, .shard = {1, 2}, .q = 3}, 154},
      {{.n = 4, .method = Method::direct, .ring = Ring::boolean}, 0}};
  for (auto [request, first] : cases) {
    request.backend = Backend::cpu;
    std::string notices;
    const CountResult result =
        count_into_file(request, path, {{}, [&](const std::string& line) { notices += line; }, {}});
    CHECK(digest_of_file(path, first) == result.tally.digest);
    CHECK(std::filesystem::file_size(path) == 8 * bitset_size(request));
    CHECK(contains(notices, "set will take "));
  }
}

TEST_CASE("the corner order shows its words in runs of 1 MiB", "[verify]") {
  kernels::UnitBits unit = kernels::whole_unit({6});
  unit.first_piece = 1280;
  unit.most_pieces = 256;
  std::vector<std::size_t> sizes;
  u64 digest = 0;
  kernels::Control control;
  control.on_words = [&](u64 first, std::span<const u64> words) {
    sizes.push_back(words.size_bytes());
    for (const u64 word : words) digest += kernels::digest_of_word(first++, word);
  };
  const auto worker =
      implementation_of(Method::gray).on_cpu({kernels::cpu::instruction_sets().back()});
  const kernels::Tally tally = worker->run(unit, control).tally;
  CHECK(digest == tally.digest);
  CHECK(sizes == std::vector<std::size_t>(32, 1 << 20));
}

TEST_CASE("a slice that is shared in portions reaches the file too", "[verify][slow]") {
  const Scratch scratch;
  const CountResult result =
      count_into_file(cpu_request(7, Method::sliced, {0, 1 << 28}), scratch.path("set"));
  CHECK(digest_of_file(scratch.path("set"), 0) == result.tally.digest);
}

TEST_CASE("a bitset that cannot be had leaves the file as it was", "[verify]") {
  const Scratch scratch;
  const std::string path = scratch.write("set", "old");
  check_refused({"orbits", "no bitset", "--method sliced"}, [&] { count_into_file({7}, path); });
  check_refused({"graphs", "--method direct"},
                [&] { count_into_file({.n = 3, .ring = Ring::integer}, path); });
  check_refused({"checkpoint"}, [&] { count_into_file({.n = 3, .checkpoint = path}, path); });
  check_refused({"folder"}, [&] { count_into_file({3}, scratch.path("no/set")); });
  check_refused({"regular file"}, [&] { count_into_file({3}, scratch.path()); });
  check_fails(Failure::machine, {"No space", "intact"}, [&] {
    count_into_file({8, Method::sliced}, path);
  });
  check_fails(Failure::cancelled, {"interrupted"}, [&] {
    count_into_file(cpu_request(5, Method::sliced), path, {{}, {}, [] { return true; }});
  });
  CHECK(read_input(path).bytes == "old");
  CHECK(std::distance(std::filesystem::directory_iterator(scratch.path()), {}) == 1);
}

}  // namespace matsq::test

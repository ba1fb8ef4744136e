#include <map>
#include <set>
#include <sstream>

#include "harness/test.hpp"

namespace matsq::test {
namespace {

CountRequest ring_request(Ring ring, int n, Method method, Shard shard = {}) {
  CountRequest request = cpu_request(n, method, shard);
  request.ring = ring;
  return request;
}

using SquaresAndRoots = std::pair<Integer, Integer>;

SquaresAndRoots counts_of(const CountResult& result) {
  return {result.tally.squares, result.tally.matrices};
}

SquaresAndRoots by_brute_force(Ring ring, int n) {
  std::set<std::vector<int>> squares;
  unsigned roots = 0;
  for (unsigned a = 0; a < 1U << (n * n); ++a) {
    std::vector<int> square(static_cast<std::size_t>(n) * n);
    for (int i = 0; i < n * n * n; ++i) {
      const int row = i / n / n;
      const int middle = i / n % n;
      const int column = i % n;
      int& entry = square[row * n + column];
      entry += static_cast<int>((a >> (row * n + middle)) & (a >> (middle * n + column)) & 1);
      if (ring == Ring::boolean) entry = std::min(entry, 1);
    }
    if (std::ranges::max(square) > 1) continue;
    ++roots;
    squares.insert(square);
  }
  return {squares.size(), roots};
}

std::map<std::pair<Ring, int>, SquaresAndRoots> known_rings() {
  std::map<std::pair<Ring, int>, SquaresAndRoots> known;
  for (const std::string& line : data_lines("known-rings.txt")) {
    std::string ring;
    int n = 0;
    SquaresAndRoots counts;
    std::istringstream(line) >> ring >> n >> counts.first >> counts.second;
    known[{ring == "boolean" ? Ring::boolean : Ring::integer, n}] = counts;
  }
  REQUIRE(known.size() == 12);
  return known;
}

}  // namespace

TEST_CASE("both methods count in the rings as a brute force does", "[verify]") {
  for (const Ring ring : {Ring::boolean, Ring::integer}) {
    for (int n = 1; n <= 4; ++n) {
      const SquaresAndRoots expected = by_brute_force(ring, n);
      CHECK(counts_of(count(ring_request(ring, n, Method::direct))) == expected);
      CHECK(counts_of(count(ring_request(ring, n, Method::graphs))) == expected);
    }
  }
}

TEST_CASE("both methods give the known counts in the rings", "[verify][slow]") {
  for (const auto& [job, expected] : known_rings()) {
    const auto [ring, n] = job;
    CHECK(counts_of(count(ring_request(ring, n, Method::graphs))) == expected);
    if (n <= 5) CHECK(counts_of(count(ring_request(ring, n, Method::direct))) == expected);
  }
}

TEST_CASE("the b-files in results/ hold the known terms, and then the stored results", "[verify]") {
  auto terms = known_rings();
  for (const char* name : {"boolean-6", "integer-6", "integer-8"}) {
    const CountResult stored =
        parse_count_result(data_file("../../results/" + std::string(name) + ".json"));
    CHECK(terms.try_emplace({stored.ring, stored.n}, counts_of(stored)).first->second ==
          counts_of(stored));
  }
  std::map<std::string, std::vector<std::string>> files;
  for (const auto& [job, counts] : terms) {
    const std::string n = std::to_string(job.second) + " ";
    files[job.first == Ring::boolean ? "b-boolean" : "b226321"].push_back(n +
                                                                          counts.first.get_str());
    if (job.first == Ring::integer) files["b121231"].push_back(n + counts.second.get_str());
  }
  for (const auto& [name, lines] : files) {
    CHECK(data_lines("../../results/" + name + ".txt") == lines);
  }
}

TEST_CASE("shards and windows of a ring add up, with the rejected matrices", "[verify]") {
  for (const Ring ring : {Ring::boolean, Ring::integer}) {
    for (const int n : {1, 4}) {
      std::vector<Input> shards;
      for (u64 i = 0; i < 5; ++i) {
        CountRequest request = ring_request(ring, n, Method::direct, {i, 5});
        request.memory_bytes = 512;
        shards.push_back({"shard", to_json(count(request))});
      }
      const Verdict merged = merge(shards);
      CHECK(merged.agreed());
      CHECK(merged.count.tally == count(ring_request(ring, n, Method::direct)).tally);
      CHECK(merged.count.visited() == kernels::bit(n * n));
      CHECK_FALSE(contains(to_json(merged), "invertible"));
    }
  }
  const auto half = [](Ring ring, u64 index) {
    return Input{"half", to_json(count(ring_request(ring, 4, Method::direct, {index, 2})))};
  };
  check_refused({"different jobs"}, [&] {
    merge({half(Ring::boolean, 0), half(Ring::integer, 1)});
  });
  check_refused({"different jobs"}, [&] { merge({half(Ring::boolean, 0), half(Ring::field, 1)}); });
}

TEST_CASE("verify sets the two methods side by side", "[verify]") {
  CountRequest request = ring_request(Ring::integer, 3, Method::graphs);
  Verdict verdict = verify(request);
  CHECK(verdict.agreed());
  CHECK(verdict.count.method == Method::graphs);
  CHECK(verdict.other_method.value_or(verdict.count).method == Method::direct);
  ++verdict.count.tally.matrices;
  CHECK_FALSE(verdict.agreed());
  request.n = 7;
  check_refused({"matsq count 7 --ring integer"}, [&] { verify(request); });
}

TEST_CASE("files of format 3 still open", "[verify]") {
  const Verdict stored = merge({data_file("format-3/result-direct.json")});
  CHECK(stored.agreed());
  const Input by_graphs = data_file("format-3/result-graphs.json");
  CHECK(counts_of(parse_count_result(by_graphs)) == counts_of(stored.count));
  CHECK(contains(to_json(parse_count_result(by_graphs)), "\"format\": 3"));
  const Scratch scratch;
  CountRequest request = ring_request(Ring::integer, 5, Method::direct);
  request.checkpoint = scratch.write("run", data_file("format-3/checkpoint-direct.json").bytes);
  CHECK(count(request).tally == stored.count.tally);
  request.ring = Ring::boolean;
  check_refused({"another job"}, [&] { count(request); });
}

TEST_CASE("method graphs reports progress, and can be cancelled", "[verify]") {
  bool reported = false;
  const Observer observer{[&](const Progress& progress) { reported = progress.fraction_done < 1; },
                          {},
                          [&] { return reported; }};
  check_fails(Failure::cancelled, {"interrupted"},
              [&] { count(ring_request(Ring::boolean, 6, Method::graphs), observer); });
}

TEST_CASE("what does not apply to a ring is refused", "[verify]") {
  const auto check_option = [](const std::string& word,
                               const std::function<void(CountRequest&)>& set) {
    CountRequest request = ring_request(Ring::integer, 8, Method::graphs);
    set(request);
    check_refused({word}, [&] { count(request); });
  };
  check_option("--shard", [](CountRequest& request) { request.shard = {0, 2}; });
  check_option("--checkpoint", [](CountRequest& request) { request.checkpoint = "file"; });
  check_option("--backend cuda", [](CountRequest& request) { request.backend = Backend::cuda; });
  check_option("--audit", [](CountRequest& request) { request.audit_words = 1; });
  check_option("--order", [](CountRequest& request) { request.order = Order::plain; });
  check_option("--fixed-rows", [](CountRequest& request) { request.fixed_rows = 4; });
  check_option("--q", [](CountRequest& request) { request.q = 3; });
  check_option("--power", [](CountRequest& request) { request.power = 3; });
  check_option("stops at n = 6", [](CountRequest& request) { request.ring = Ring::boolean; });
  check_option("use --method graphs",
               [](CountRequest& request) { request.method = Method::direct; });
  check_option("does not take --ring",
               [](CountRequest& request) { request.method = Method::sliced; });
  check_option("needs --ring", [](CountRequest& request) { request.ring = Ring::field; });
}

}  // namespace matsq::test

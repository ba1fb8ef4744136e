#include <random>

#include "engine/plan/plan.hpp"
#include "harness/test.hpp"

namespace matsq::test {

TEST_CASE("counts give the known tallies with any number of threads", "[verify]") {
  int threads = 0;
  for (const KnownTally& known : known_tallies()) {
    CountRequest request = cpu_request(known.n, Method::sliced, known.shard);
    request.threads = threads++ % 5 + 1;
    const Tally tally = count(request).tally;
    CHECK(tally == Tally{tally.matrices, known.squares, known.invertible_squares, known.digest});
  }
}

TEST_CASE("a sixteenth of n = 6 is the same by gray and by sliced", "[verify][slow]") {
  CHECK(count(cpu_request(6, Method::gray, {11, 16})).tally ==
        count(cpu_request(6, Method::sliced, {11, 16})).tally);
}

TEST_CASE("seeded shards are the same by gray and by sliced", "[verify]") {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 12; ++trial) {
    const int n = 3 + trial % 4;
    const u64 parts = n == 6 ? 20'000 + random() % 1'000'000 : 1 + random() % 40;
    const Shard shard{random() % parts, parts};
    CAPTURE(n, shard.index, parts);
    CountRequest request = cpu_request(n, Method::gray, shard);
    request.threads = 1 + trial % 3;
    CHECK(count(request).tally == count(cpu_request(n, Method::sliced, shard)).tally);
  }
}

TEST_CASE("the plain order says how often it walks, and what a checkpoint keeps", "[verify]") {
  CountRequest request = cpu_request(4, Method::gray);
  const Tally by_corners = count(request).tally;
  const auto notices_of_count = [&] {
    std::string notices;
    const Observer observer{{}, [&](const std::string& line) { notices += line; }, {}};
    CHECK(count(request, observer).tally == by_corners);
    return notices;
  };
  request.order = Order::plain;
  CHECK(notices_of_count().empty());
  const Scratch scratch;
  request.checkpoint = scratch.path("one window");
  CHECK(contains(notices_of_count(), "keeps nothing"));
  request.checkpoint = scratch.path("nine windows");
  request.memory_bytes = 1000;
  CHECK(contains(notices_of_count(), "walking 9 times"));
}

TEST_CASE("a checkpoint of gray from before the corner order resumes in either", "[verify]") {
  const Tally whole = count(cpu_request(5, Method::sliced)).tally;
  for (const Order order : all_orders()) {
    const Scratch scratch;
    CountRequest request = cpu_request(5, Method::gray);
    request.order = order;
    request.checkpoint = scratch.write("old", data_file("format-1/checkpoint-gray.json").bytes);
    CHECK(count(request).tally == whole);
  }
}

TEST_CASE("a range of sizes is verified in order", "[verify]") {
  const std::vector<Integer> squares = published("squares.txt");
  int next = 2;
  verify_range(cpu_request(2, Method::gray), 4, [&](const Verdict& verdict) {
    CHECK(verdict.agreed());
    CHECK(verdict.count.tally.squares == squares[next++]);
  });
  CHECK(next == 5);
}

TEST_CASE("bad requests are refused with their cause", "[verify]") {
  const auto changed = [](int n, Method method, auto change) {
    return [=] {
      CountRequest request = cpu_request(n, method);
      change(request);
      count(request);
    };
  };
  const auto as_it_is = [](CountRequest&) {};
  check_refused({"1 to 8", "9"}, changed(9, Method::sliced, as_it_is));
  check_refused({"1 to 8", "0"}, changed(0, Method::sliced, as_it_is));
  check_refused({"64 TiB"}, changed(7, Method::gray, as_it_is));
  check_refused({"4/4"}, changed(3, Method::sliced, [](auto& r) { r.shard = {4, 4}; }));
  check_refused({"threads"}, changed(3, Method::sliced, [](auto& r) { r.threads = 0; }));
  check_refused({"twice"}, changed(3, Method::sliced, [](auto& r) { r.devices = {1, 1}; }));
  check_refused({"--fixed-rows: use --method orbits"},
                changed(3, Method::sliced, [](auto& r) { r.fixed_rows = 1; }));
  check_refused({"--order: use --method gray"},
                changed(3, Method::sliced, [](auto& r) { r.order = Order::plain; }));
  check_refused({"5 to 6"}, changed(8, Method::orbits, [](auto& r) { r.fixed_rows = 4; }));
  check_refused({"merge"}, [] { verify(cpu_request(3, Method::sliced, {0, 2})); });
  for (const Method method : {Method::gray, Method::sliced}) {
    check_fails(Failure::machine, {"cannot fit"},
                changed(6, method, [](auto& r) { r.memory_bytes = 1024; }));
  }
}

TEST_CASE("the last shard of n = 8 reaches the last matrix", "[verify]") {
  const u64 words = kernels::bitset_words(8);
  const auto owned = Plan::of({8, Method::sliced, {words - 1, words}, {}});
  const Plan& plan = *owned;
  const kernels::UnitBits unit = plan.bits_of({plan.whole});
  CHECK(unit.last == ~u64{0});
  CHECK(unit.word_count() == 1);
  CHECK(unit.slice_count() == 1);
}

TEST_CASE("a long count announces its time, reports progress and can be cancelled", "[verify]") {
  std::string notices;
  bool reported = false;
  const Observer observer{[&](const Progress& progress) { reported = progress.fraction_done < 1; },
                          [&](const std::string& line) { notices += line; },
                          [&] { return reported; }};
  CountRequest request = cpu_request(7, Method::sliced);
  request.threads = 1;
  check_fails(Failure::cancelled, {"interrupted"}, [&] { count(request, observer); });
  CHECK(contains(notices, "5.6e+14 matrices"));
}

TEST_CASE("an audit passes on a sound back end", "[verify]") {
  for (const Method method : {Method::gray, Method::sliced, Method::orbits}) {
    CountRequest request = cpu_request(4, method);
    request.audit_words = 9;
    CHECK(count(request).audited_matrices == 9 * 64);
  }
}

}  // namespace matsq::test

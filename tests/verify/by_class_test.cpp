#include <set>

#include "engine/plan/cuts/roots.hpp"
#include "engine/queue/work_queue.hpp"
#include "engine/workers/known_answer.hpp"
#include "harness/test.hpp"
#include "harness/tested_worker.hpp"
#include "verify/class_enumeration.hpp"

namespace matsq::test {

TEST_CASE("the list has each class once, as sqrt would describe its members", "[verify]") {
  const std::size_t counts[] = {0, 2, 6, 14, 34, 74, 166, 350, 746};
  for (int n = 1; n <= 8; ++n) {
    const std::vector<ListedClass> classes = list_classes({n, false, 1, 30});
    std::set<std::string> names;
    u32 faults = 0;
    for (const ListedClass& listed : classes) {
      const std::string name = elementary_divisors(listed.conjugacy_class);
      names.insert(name);
      for (const Matrix& member : {listed.matrix, listed.samples.at(0)}) {
        const SquareRoot found = square_root(member);
        faults += elementary_divisors(found.conjugacy_class) == name &&
                          found.root.has_value() == (listed.root_count > 0)
                      ? 0
                      : 1;
      }
    }
    CHECK(std::tuple(classes.size(), names.size(), faults) == std::tuple(counts[n], counts[n], 0U));
    CHECK(std::ssize(list_classes({n, true})) ==
          std::ranges::count_if(classes, &ListedClass::invertible));
  }
  check_refused({"1 to 16"}, [] { list_classes({17}); });
  check_refused({"at most 2810 samples"}, [] { list_classes({8, false, 3000}); });
}

TEST_CASE("the classes of n = 13 add up to the paper's terms", "[verify][slow]") {
  Integer squares = 0;
  Integer classes = 0;
  for (const ListedClass& listed : list_classes({13})) {
    squares += listed.class_size * sgn(listed.root_count);
    classes += sgn(listed.root_count);
  }
  CHECK(squares == published("squares.txt")[13]);
  CHECK(classes == published("classes.txt")[13]);
}

TEST_CASE("samples follow their seed, and reach every member of a class", "[verify]") {
  const auto text_with = [](u64 seed) { return to_json({4}, list_classes({4, false, 2, seed})); };
  CHECK(text_with(5) == text_with(5));
  CHECK(text_with(5) != text_with(6));
  for (const ListedClass& listed : list_classes({3, false, 2000})) {
    std::set<std::string> members;
    for (const Matrix& sample : listed.samples) members.insert(to_text(sample));
    CHECK(members.size() == listed.class_size);
  }
}

TEST_CASE("a worker counts the roots of single matrices as naive squaring does",
          "[verify][worker]") {
  SKIP_UNLESS(tested_device_runs(Method::sliced));
  const auto worker = make_tested_worker(implementation_of(Method::sliced));
  for (int n = 1; n <= 4; ++n) {
    std::vector<u64> roots(kernels::bit(n * n));
    for (u64 root = 0; root < roots.size(); ++root) ++roots[kernels::square(n, root)];
    for (u64 i = 0; i < 6; ++i) {
      const u64 matrix = kernels::square(n, kernels::mix(i) % roots.size()) ^ (i / 4);
      kernels::Control control;
      CHECK(worker->run({implementation_of(Method::sliced).shape(n), matrix, matrix}, control)
                .tally.matrices == roots[matrix]);
    }
  }
}

TEST_CASE("every class agrees with enumeration up to n = 7", "[verify][slow]") {
  int sizes = 0;
  verify_range_by_class({.n = 1, .backend = Backend::cpu}, 7, [&](const ClassVerdict& verdict) {
    CHECK(verdict.agreed());
    CHECK(verdict.classes[0].enumerated_class_size.has_value() == (++sizes <= 5));
    CHECK(verdict.sums.back().found == published("classes-gl.txt")[sizes]);
  });
  CHECK(sizes == 7);
}

TEST_CASE("the stored classes of n = 8 are today's list, and their roots are found again",
          "[verify]") {
  const Json stored = Json::parse(data_file("../../results/classes-8.json").bytes);
  const std::vector<ListedClass> classes = list_classes({8});
  REQUIRE(stored.at("classes").size() == classes.size());
  CHECK(stored.at("agreed") == true);
  std::vector<u64> sample;
  std::vector<Integer> expected;
  u32 faults = 0;
  for (std::size_t i = 0; i < classes.size(); ++i) {
    const Json& entry = stored.at("classes")[i];
    const Integer roots(entry.at("enumerated_root_count").get<std::string>());
    const bool is_same =
        entry.at("elementary_divisors") == elementary_divisors(classes[i].conjugacy_class);
    faults += is_same && roots == classes[i].root_count ? 0 : 1;
    if (i % 25 != 24) continue;
    u64 word = 0;
    for (int j = 0; j < 64; ++j) word |= classes[i].matrix.get(j / 8, j % 8) ? kernels::bit(j) : 0;
    sample.push_back(word);
    expected.push_back(roots);
  }
  CHECK(faults == 0);
  const Roots found = enumerate_roots({.n = 8, .backend = Backend::cpu}, sample, {});
  CHECK(found.counts == expected);
  CHECK(found.devices.size() == 1);
}

TEST_CASE("only heavy classes are split, and a cancelled search ends within one", "[verify]") {
  const u64 typical = kernels::square(8, kernels::typical_number);
  const RootPlan plan(8, {typical, 0});
  const Ledger nothing_done;
  WorkQueue queue(plan, nothing_done);
  CHECK(queue.take({1, first_matrices}) == Unit{{0, 1}});
  CHECK(queue.take({1, first_matrices}).value().portions.size() < 16);

  // The matrix 0 takes many seconds, and the first report comes long before its end.
  double fraction = 0;
  const Observer observer{[&](const Progress& progress) { fraction = progress.fraction_done; },
                          {},
                          [&] { return fraction > 0; }};
  check_fails(Failure::cancelled, {"interrupted"}, [&] {
    enumerate_roots({.n = 8, .backend = Backend::cpu, .threads = 1}, {0}, observer);
  });
  CHECK(fraction < 0.5);
}

TEST_CASE("a worker passes the known-answer run for single bits of n = 7 and 8",
          "[verify][worker]") {
  SKIP_UNLESS(tested_device_runs(Method::sliced));
  const auto worker = make_tested_worker(implementation_of(Method::sliced));
  for (const int n : {7, 8}) {
    CHECK_NOTHROW(run_known_answers(*worker, RootPlan(n, {}).known_answers()));
  }
}

TEST_CASE("each planted mistake in a list is found in its class", "[verify]") {
  const auto verdict_with = [](const std::function<void(std::vector<ListedClass>&)>& plant) {
    std::vector<ListedClass> classes = list_classes({4});
    plant(classes);
    ClassVerdict verdict = verify_by_class({.n = 4, .backend = Backend::cpu}, classes);
    std::vector<std::size_t> wrong;
    for (std::size_t i = 0; i < verdict.classes.size(); ++i) {
      if (!verdict.classes[i].agreed()) wrong.push_back(i);
    }
    CHECK(verdict.agreed() == (wrong.empty() && verdict.unlisted.empty()));
    return std::pair(wrong, verdict.unlisted.size());
  };
  using Found = std::pair<std::vector<std::size_t>, std::size_t>;
  CHECK(verdict_with([](auto&) {}) == Found{});
  CHECK(verdict_with([](auto& classes) { ++classes[4].root_count; }) == Found{{4}, 0});
  CHECK(verdict_with([](auto& classes) {
          std::swap(classes[1].class_size, classes[2].class_size);
        }) == Found{{1, 2}, 0});
  CHECK(verdict_with([](auto& classes) { classes.pop_back(); }) == Found{{}, 1});
  CHECK(verdict_with([](auto& classes) { classes[9] = classes[8]; }) == Found{{9}, 1});
  check_refused({"GF(2) only"}, [] { verify_by_class({.n = 3, .q = 3}); });
  check_refused({"1 to 8"}, [] { verify_by_class({.n = 9}); });
}

}  // namespace matsq::test

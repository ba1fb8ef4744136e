// Each function of the older interface must give what BenchReport gives.
#include "harness/test.hpp"
#include "support/text.hpp"

namespace matsq::test {

TEST_CASE("the functions on JSON text agree with those on reports", "[bench]") {
  const Input first = data_file("format-1/bench.json");
  const Input second = data_file("format-1/bench-workloads-3.json");
  const std::vector<BenchReport> both{BenchReport(first), BenchReport(second)};
  CHECK(bench_tables(first) == both[0].tables());
  CHECK(bench_summary(first) == both[0].summary());
  CHECK(bench_chart(first) == both[0].chart());
  CHECK(bench_headlines({first, second}) == headlines_text(both));
  CHECK(bench_headlines_csv({first, second}) == headlines_csv(both));
  CHECK(bench_headlines_chart({first, second}) == headlines_chart(both));
  CHECK(bench_comparison(first, second) == comparison_text(both[0], both[1]));
  CHECK(bench_chart(first, second) == comparison_chart(both[0], both[1]));
  CHECK(bench_filtered(first, {"sliced"}).bytes == both[0].filtered({{"sliced"}})->json() + "\n");
  check_refused({"no rows of graphs"}, [&] { bench_filtered(first, {"graphs"}); });
}

TEST_CASE("the functions on JSON text measure, and name what went wrong", "[bench]") {
  BenchRequest request;
  request.suites = {"formula"};
  request.backend = Backend::cpu;
  request.time_limit = 0;
  Input report{"run", bench(request)};
  CHECK(contains(bench_tables(report), "formula"));
  CHECK(bench_failures(report).empty());
  CHECK(bench_wrong_answers(report).empty());

  replace_all(report.bytes, R"("wrong": false)",
              R"("wrong": true, "failed": true, "no_score": "lost")");
  CHECK(contains(bench_failures(report).at(0), "failed: lost"));
  CHECK(contains(bench_wrong_answers(report).at(0), "cpu, "));
}

}  // namespace matsq::test

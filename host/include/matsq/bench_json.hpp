// The benchmark's older interface, which passes reports as JSON text and reads them again in each
// call. New code should use BenchReport of bench.hpp, whose members have the same meanings.
#pragma once

#include <matsq/core.hpp>

#pragma GCC visibility push(default)
namespace matsq {

struct BenchRequest;

std::string bench(const BenchRequest& request, const Observer& observer = {});
std::string bench_tables(const Input& report);
std::string bench_summary(const Input& report);
std::string bench_headlines(const std::vector<Input>& reports);
std::string bench_headlines_csv(const std::vector<Input>& reports);
std::string bench_headlines_chart(const std::vector<Input>& reports);
/// Throws Failure::bad_input if no row is left.
Input bench_filtered(const Input& report, const std::vector<std::string>& suites);
std::string bench_comparison(const Input& old_report, const Input& new_report);
std::string bench_chart(const Input& report);
std::string bench_chart(const Input& old_report, const Input& new_report);
std::vector<std::string> bench_failures(const Input& report);
std::vector<std::string> bench_wrong_answers(const Input& report);

}  // namespace matsq
#pragma GCC visibility pop

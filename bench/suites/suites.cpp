#include "bench/suites/suites.hpp"

#include <fmt/ranges.h>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace matsq {
namespace benchmark {

constexpr Suite suite_table[] = {
    {"sliced", sliced_on_cpu, sliced_on_gpu, Method::sliced},
    {"gray", gray_on_cpu, gray_on_gpu, Method::gray, "8 GiB for the plain order of gray"},
    {"orbits", orbits_on_cpu, orbits_on_gpu, Method::orbits},
    {"direct", direct_on_cpu, direct_on_gpu, Method::direct, "1.5 GiB for direct over GF(4)"},
    {.name = "graphs", .on_cpu = graphs_on_cpu, .has_slow_baselines = true},
    {.name = "formula", .on_cpu = formula_on_cpu, .has_slow_baselines = true},
    {.name = "sqrt", .on_cpu = sqrt_on_cpu, .has_slow_baselines = true},
};

std::vector<Suite> suites_named(const std::vector<std::string>& names) {
  for (const std::string& name : names) {
    if (std::ranges::count(suite_table, name, &Suite::name) > 0) continue;
    refuse("the suites are {}; not {}", fmt::join(bench_suites(), ", "), in_quotes(name));
  }
  std::vector<Suite> named;
  std::ranges::copy_if(suite_table, std::back_inserter(named), [&](const Suite& suite) {
    return names.empty() || std::ranges::count(names, suite.name) > 0;
  });
  return named;
}

std::string where_it_runs(const Suite& suite, Backend backend) {
  std::vector<std::string_view> backends;
  for (const Backend other : {Backend::cpu, Backend::cuda, Backend::opencl}) {
    if (suite.runs_on(other)) backends.emplace_back(name_of(other));
  }
  std::vector<std::string_view> suites;
  for (const Suite& other : suite_table) {
    if (other.runs_on(backend)) suites.emplace_back(other.name);
  }
  return fmt::format("suite {} runs on --backend {}, not on {}, which has {}", suite.name,
                     fmt::join(backends, " or "), name_of(backend), fmt::join(suites, ", "));
}

}  // namespace benchmark

std::vector<std::string> bench_suites() {
  std::vector<std::string> names;
  for (const benchmark::Suite& suite : benchmark::suite_table) names.emplace_back(suite.name);
  return names;
}

}  // namespace matsq

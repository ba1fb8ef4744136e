#include "harness/test.hpp"

namespace matsq::test {
namespace {

std::vector<Input> shards_of(int n, Method method, u64 parts) {
  std::vector<Input> files;
  for (u64 i = 0; i < parts; ++i) {
    files.push_back(
        {"part-" + std::to_string(i), to_json(count(cpu_request(n, method, {i, parts})))});
  }
  return files;
}

Input with_change(const Input& file, const std::function<void(CountResult&)>& change) {
  CountResult result = parse_count_result(file);
  change(result);
  return {file.name, to_json(result)};
}

}  // namespace

TEST_CASE("shards add up for any method and any number of parts", "[engine]") {
  for (const Method method : {Method::gray, Method::sliced, Method::orbits}) {
    for (const int n : {1, 3, 4}) {
      for (const u64 parts : {1, 3, 11}) {
        std::vector<Input> files = shards_of(n, method, parts);
        std::ranges::reverse(files);
        const Verdict verdict = merge(files);
        CHECK(verdict.agreed());
        CHECK(verdict.count.tally == count(cpu_request(n, method)).tally);
        CHECK(merge({{"sum", to_json(verdict)}}).count.tally == verdict.count.tally);
      }
    }
  }
}

TEST_CASE("merge names what is wrong with a set of shards", "[engine]") {
  const std::vector<Input> f = shards_of(4, Method::sliced, 4);
  check_refused({"missing", "1/4 to 2/4"}, [&] { merge({f[0], f[3]}); });
  check_refused({"missing", "3/4"}, [&] { merge({f[0], f[1], f[2]}); });
  check_refused({"twice", "part-1", "copy"}, [&] { merge({f[1], {"copy", f[1].bytes}}); });
  check_refused({"cut", "truncated"}, [&] { merge({f[0], {"cut", f[1].bytes.substr(0, 99)}}); });
  check_refused({"empty", "truncated"}, [&] { merge({{"empty", ""}}); });
  for (const Input& other : {shards_of(3, Method::sliced, 4)[1], shards_of(4, Method::gray, 4)[1],
                             shards_of(4, Method::sliced, 2)[1]}) {
    check_refused({"part-0", "part-1", "different jobs"}, [&] { merge({f[0], other}); });
  }
  const Input by_kinds = shards_of(4, Method::orbits, 1)[0];
  check_refused({"part-0", "kinds"}, [&] {
    merge({with_change(by_kinds, [](CountResult& r) { r.kinds.pop_back(); })});
  });
}

TEST_CASE("merge catches a wrong tally", "[engine]") {
  const Input whole = shards_of(3, Method::gray, 1)[0];
  CHECK_FALSE(merge({with_change(whole, [](CountResult& r) { r.tally.squares -= 1; })}).agreed());
  check_fails(Failure::mismatch, {"511 matrices"},
              [&] { merge({with_change(whole, [](CountResult& r) { r.tally.matrices -= 1; })}); });
}

TEST_CASE("results of format 1 still merge", "[engine]") {
  for (const char* name : {"format-1/result-sliced.json", "format-1/result-orbits.json"}) {
    for (const std::string& form : saved_forms(data_file(name).bytes)) {
      CHECK(merge({{name, form}}).count.tally.squares == published("squares.txt")[4]);
    }
  }
}

TEST_CASE("a device's name stays text in JSON", "[engine]") {
  CountResult result = count(cpu_request(1, Method::gray));
  result.devices = {"a \"quoted\\\" name", "not UTF-8 \xFF"};
  CHECK(parse_count_result({"odd", to_json(result)}).devices[0] == result.devices[0]);
}

}  // namespace matsq::test

#include "harness/test.hpp"
#include "support/integers.hpp"

namespace matsq::test {
namespace {

CountRequest direct_request(int n, u64 q, u64 exponent) {
  CountRequest request = cpu_request(n, Method::direct);
  request.q = q;
  request.power = exponent;
  return request;
}

void check_known(const KnownPowers& known) {
  CAPTURE(known.q, known.power, known.n);
  CountRequest request = direct_request(known.n, known.q, known.power);
  request.audit_words = known.q == 2 ? 2 : 0;
  const Tally tally = count(request).tally;
  CHECK(tally.squares == known.count);
  CHECK(tally.invertible_squares == known.invertible);
}

}  // namespace

TEST_CASE("enumeration gives the brute-force counts of powers", "[verify]") {
  for (const KnownPowers& known : known_powers()) {
    if (matrix_count(known.n, known.q) <= 70000) check_known(known);
  }
}

TEST_CASE("so does enumeration by bit slices", "[verify][slow]") {
  for (const KnownPowers& known : known_powers()) {
    if (matrix_count(known.n, known.q) > 30'000'000 && known.q <= 3 && known.power % 6 == 0) {
      check_known(known);
    }
  }
}

TEST_CASE("direct squares over GF(2) have the digest of the other methods", "[verify]") {
  CHECK(count(cpu_request(4, Method::direct)).tally == count(cpu_request(4, Method::gray)).tally);
}

TEST_CASE("windows, shards and checkpoints of method direct add up", "[verify]") {
  CountRequest request = direct_request(3, 3, 2);
  const Verdict whole = verify(request);
  CHECK(whole.agreed());
  const Scratch scratch;
  std::vector<Input> files;
  request.memory_bytes = 200;
  for (u64 i = 0; i < 3; ++i) {
    request.shard = {i, 3};
    request.checkpoint = scratch.path(std::to_string(i));
    count(request);
    files.push_back({"shard", to_json(count(request))});
  }
  CHECK(merge(files).count.tally == whole.count.tally);
  CHECK(contains(files[0].bytes, "\"format\": 2"));
  request.power = 4;
  check_refused({"another job", "squares over GF(3)"}, [&] { count(request); });
  request.checkpoint.clear();
  files[2].bytes = to_json(count(request));
  check_refused({"different jobs"}, [&] { merge(files); });
}

TEST_CASE("files of format 2 still open", "[verify]") {
  const Verdict stored = merge({data_file("format-2/result-direct.json")});
  CHECK(stored.agreed());
  const Scratch scratch;
  CountRequest request = direct_request(3, 3, 2);
  request.checkpoint = scratch.write("run", data_file("format-2/checkpoint-direct.json").bytes);
  CHECK(count(request).tally == stored.count.tally);
}

TEST_CASE("what method direct cannot do is refused", "[verify]") {
  check_refused({"cannot fit", "3^36"}, [] { count(direct_request(6, 3, 2)); });
  check_refused({"256"}, [] { count(direct_request(1, 257, 2)); });
  check_refused({"prime power"}, [] { count(direct_request(1, 6, 2)); });
  check_refused({"at least 1"}, [] { count(direct_request(1, 2, 0)); });
  CountRequest request = direct_request(2, 3, 2);
  request.method = Method::sliced;
  check_refused({"GF(2) only"}, [&] { count(request); });
}

}  // namespace matsq::test

#include "engine/ledger/checkpoint.hpp"

#include "engine/ledger/checkpoint_json.hpp"
#include "harness/test.hpp"
#include "support/text.hpp"

namespace matsq::test {

TEST_CASE("a cancelled count resumes to the same tally", "[engine]") {
  for (const Method method : {Method::gray, Method::sliced, Method::orbits}) {
    const Scratch scratch;
    CountRequest request = cpu_request(4, method);
    const Tally expected = count(request).tally;
    request.checkpoint = scratch.path("run");
    request.threads = 1;
    request.memory_bytes = 512;
    int polls = 0;
    check_fails(Failure::cancelled, {"interrupted"}, [&] {
      count(request, {{}, {}, [&] { return ++polls > 1; }});
    });
    request.threads = 3;
    request.memory_bytes.reset();
    CHECK(count(request).tally == expected);
    CHECK(count(request).tally == expected);
  }
}

TEST_CASE("checkpoints of format 1 still resume", "[engine]") {
  const Scratch scratch;
  for (const std::string& form : saved_forms(data_file("format-1/checkpoint-sliced.json").bytes)) {
    CountRequest request = cpu_request(5, Method::sliced, {3, 8});
    request.checkpoint = scratch.write("sliced", form);
    std::string notices;
    const Tally tally =
        count(request, {{}, [&](const std::string& line) { notices += line; }, {}}).tally;
    CHECK(contains(notices, "resuming"));
    CHECK(tally.digest == known_tallies()[5].digest);
  }
  CountRequest request = cpu_request(7, Method::orbits);
  request.checkpoint = scratch.write("orbits", data_file("format-1/checkpoint-orbits.json").bytes);
  CHECK(count(request).tally.squares == published("squares.txt")[7]);
}

TEST_CASE("a stored split slice resumes, so portions still mean what they did", "[engine][slow]") {
  const Scratch scratch;
  CountRequest request = cpu_request(8, Method::orbits, {2, 198});
  request.checkpoint = scratch.write("split", data_file("format-1/checkpoint-split.json").bytes);
  request.audit_words = 4;
  const CountResult result = count(request);
  CHECK(result.kinds.at(0).tally ==
        parse_count_result(data_file("../../results/a8.json")).kinds.at(2).tally);
  CHECK(result.audited_matrices == 4 * 64);
}

TEST_CASE("a checkpoint that cannot be trusted is refused and left alone", "[engine]") {
  const Scratch scratch;
  const std::string good = data_file("format-1/checkpoint-sliced.json").bytes;
  const auto check_untouched = [&](const std::string& bytes, Shard shard, const char* cause) {
    CountRequest request = cpu_request(5, Method::sliced, shard);
    request.checkpoint = scratch.write("precious", bytes);
    check_refused({"precious", cause}, [&] { count(request); });
    CHECK(read_input(request.checkpoint).bytes == bytes);
  };
  const auto edited = [&](const char* from, const char* to) {
    std::string text = good;
    replace_all(text, from, to);
    return text;
  };
  check_untouched(good, {2, 8}, "another job");
  check_untouched("", {3, 8}, "truncated");
  check_untouched(good.substr(0, good.size() / 2), {3, 8}, "truncated");
  check_untouched(edited("\"squares\": \"", "\"squares\": \"1"), {3, 8}, "checksum");
  check_untouched("{", {3, 8}, "to start again");
  check_untouched(edited("\"format\": 1", "\"format\": 99"), {3, 8}, "newer release");
  check_untouched(data_file("format-1/result-sliced.json").bytes, {3, 8}, "is a matsq result");

  const Checkpoint holder(scratch.write("precious", good), {{5, Method::sliced, {3, 8}, {}}});
  check_untouched(good, {3, 8}, "in use");
}

TEST_CASE("no change of one character in a checkpoint changes its meaning", "[engine]") {
  const std::string good = data_file("format-1/checkpoint-sliced.json").bytes;
  for (std::size_t i = 0; i < good.size(); ++i) {
    std::string damaged = good;
    damaged[i] = static_cast<char>(damaged[i] ^ 1);
    CHECK_THROWS_AS(parse_checkpoint({"damaged", damaged}), Error);
  }
}

}  // namespace matsq::test

#include "report/json.hpp"

#include "harness/test.hpp"
#include "support/text.hpp"

namespace matsq::test {
namespace {

std::string repeated(const std::string& piece, int times) {
  std::string text;
  for (int i = 0; i < times; ++i) text += piece;
  return text;
}

}  // namespace

TEST_CASE("a long list of objects is read whole, and can be interrupted", "[report]") {
  // In quadratic time, this list would take many minutes.
  const std::string text = "[" + repeated("{}, ", 300000) + "{}]";
  CHECK(parse_json(text, "list").size() == 300001);
  const Observer impatient{{}, {}, [] { return true; }};
  const Interruptible interruptible(impatient);
  check_fails(Failure::cancelled, {}, [&] { parse_json(text, "list"); });
}

TEST_CASE("JSON that is too deep, too wide or too long is refused", "[report]") {
  check_refused({"name", "nests"}, [] { parse_json("\n" + repeated("[", 100000), "name"); });
  check_refused({"1000 fields"}, [] { parse_json("{" + repeated("\"a\": 1, ", 1001), "name"); });
  check_refused({"2 values"}, [] { parse_json("[1, 2, 3, 4]", "name", 2); });
  CHECK(parse_json("[1, 2", "name").is_discarded());
}

TEST_CASE("brackets inside the strings of JSON do not count as nesting", "[report]") {
  const std::string text = repeated("\\\"[{:", 2000) + "\\";
  CHECK(parse_json(json_text({text, text}), "name")[1] == text);
}

}  // namespace matsq::test

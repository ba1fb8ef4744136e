#include "harness/test.hpp"

namespace matsq::test {

TEST_CASE("text is wrapped at blanks, by characters and not bytes", "[report]") {
  using Lines = std::vector<std::string>;
  CHECK(wrap_lines("one two three\n\n  four\n", 7) == Lines{"one two", "three", "", "  four"});
  CHECK(wrap_lines("  indivisible", 7) == Lines{"  indiv", "isible"});
  CHECK(wrap_lines("\u00e9t\u00e9 sec", 7) == Lines{"\u00e9t\u00e9 sec"});
  CHECK(wrap_lines("", 7).empty());
}

}  // namespace matsq::test

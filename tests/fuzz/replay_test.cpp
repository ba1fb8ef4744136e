#include "fuzz/parsers.hpp"
#include "harness/test.hpp"

namespace matsq::test {

TEST_CASE("every parser is sound on the fuzzers' seeds and finds", "[parse]") {
  for (const char* folder : {"/fuzz", "/format-1", "/format-2", "/format-3"}) {
    for (const auto& file :
         std::filesystem::directory_iterator(std::string(MATSQ_TEST_DATA) + folder)) {
      for (const std::string_view parser : fuzzed_parsers) {
        CAPTURE(parser, file.path());
        CHECK(parses_soundly(parser, read_input(file.path())));
      }
    }
  }
}

}  // namespace matsq::test

// The libFuzzer entry point. MATSQ_FUZZ_PARSER names the parser.
#include <cstdlib>

#include "fuzz/parsers.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const parser = std::getenv("MATSQ_FUZZ_PARSER");
  const matsq::Input input{"input", {data, data + size}};
  if (!matsq::test::parses_soundly(parser == nullptr ? "matrix" : parser, input)) std::abort();
  return 0;
}

#ifdef MATSQ_CATCH2_V3
#include <catch2/catch_session.hpp>
#else
#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>
#endif

#include <iostream>

#include "harness/tested_worker.hpp"

namespace {

constexpr int skipped = 77;  // CTest's SKIP_RETURN_CODE
int status_without_failures = 0;

}  // namespace

void matsq::test::skip_run(const std::string& reason) {
  std::cout << "SKIPPED: " << reason << '\n';
  status_without_failures = skipped;
}

int main(int argc, char** argv) {
  try {
    const auto& [cores, gpu, description] = matsq::test::tested_device();
    std::cout << (cores || gpu ? "Worker under test: " : "SKIPPED: ") << description << '\n';
    if (!cores && !gpu) return skipped;
    return Catch::Session().run(argc, argv) == 0 ? status_without_failures : 1;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}

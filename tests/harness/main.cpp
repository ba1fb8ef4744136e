#ifdef MATSQ_CATCH2_V3
#include <catch2/catch_session.hpp>
#else
#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>
#endif

#include <iostream>

#include "harness/tested_worker.hpp"

int main(int argc, char** argv) try {
  // CTest reads the list of cases from standard output, so nothing else may go there.
  const auto& [cores, gpu, description] = matsq::test::tested_device();
  std::cerr << (cores || gpu ? "Worker under test: " : "SKIPPED: ") << description << '\n';
  if (!cores && !gpu) return 77;

  Catch::Session session;
#ifndef MATSQ_CATCH2_V3
  // A filter that matches nothing must fail, as it does by default from Catch2 3 on.
  session.configData().warnings = Catch::WarnAbout::NoTests;
#endif
  return session.run(argc, argv);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

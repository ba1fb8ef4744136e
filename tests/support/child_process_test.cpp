#include "support/child_process.hpp"

#include <csignal>

#include "harness/test.hpp"

namespace matsq::test {

TEST_CASE("a child's status and both of its streams are kept", "[support]") {
  ChildProcess child({"sh", "-c", R"(echo "$1 $HOME"; seq 100000 >&2; exit 5)", "sh", "a; b"},
                     {"HOME=/elsewhere"});
  CHECK(child.wait(60).value().status == 5);
  CHECK(child.standard_output() == "a; b /elsewhere\n");
  CHECK(child.standard_error().ends_with("\n100000\n"));
}

TEST_CASE("a child that is missing, crashes or hangs has a status too", "[support]") {
  CHECK(ChildProcess({"/no/such/program"}).wait(60).value().status == 127);
  CHECK(ChildProcess({"sh", "-c", "kill -KILL $$"}).wait(60).value().signal == SIGKILL);
  ChildProcess hanging({"sleep", "600"});
  CHECK_FALSE(hanging.wait(0.01));
  CHECK(hanging.stop().status > 128);
}

}  // namespace matsq::test

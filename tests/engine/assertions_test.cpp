// The test programs must be linked with the builds that keep their assertions.
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "engine/queue/work_queue.hpp"
#include "harness/test.hpp"

namespace matsq::test {
namespace {

bool aborts(const std::function<void()>& misuse) {
  const pid_t child = fork();
  if (child == 0) {
    const rlimit no_core_file{0, 0};
    setrlimit(RLIMIT_CORE, &no_core_file);
    close(STDERR_FILENO);
    static_cast<void>(std::signal(SIGABRT, SIG_DFL));
    misuse();
    _exit(0);
  }
  int state = 0;
  waitpid(child, &state, 0);
  return WIFSIGNALED(state) && WTERMSIG(state) == SIGABRT;
}

}  // namespace

TEST_CASE("the engine's and the kernels' assertions are on", "[engine]") {
  const auto plan = Plan::of({4, Method::sliced, {}, {}});
  const Ledger nothing_done;
  WorkQueue queue(*plan, nothing_done);
  CHECK(aborts([&] { queue.give_back({plan->whole}); }));
  CHECK(aborts([] { kernels::scattered(5, 5); }));
}

}  // namespace matsq::test

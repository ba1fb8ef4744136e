// GMP, FLINT and a driver's compiler abort when they get no memory. Under `ulimit -v` that is an
// error of the machine, and no crash. A handler of SIGABRT would not do: LLVM replaces it.
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>

#include "command.hpp"

extern "C" [[gnu::visibility("default")]] void abort() noexcept {
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
    constexpr std::string_view text =
        "matsq: a library gave up, most likely for want of memory: raise the limit of ulimit -v\n";
    static_cast<void>(write(STDERR_FILENO, text.data(), text.size()) == 0);
    _exit(matsq::cli::exit_machine);
  }
  // As the C library's does: once for any handler, and then for good.
  static_cast<void>(std::raise(SIGABRT));
  static_cast<void>(std::signal(SIGABRT, SIG_DFL));
  static_cast<void>(std::raise(SIGABRT));
  _exit(128 + SIGABRT);
}

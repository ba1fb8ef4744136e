// GMP, FLINT and a driver's compiler abort when they get no memory. Under `ulimit -v` that is an
// error of the machine, and no crash. A handler of SIGABRT would not do: LLVM replaces it.
#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <csignal>

#include "command.hpp"

namespace {

/// 0 if it cannot be read. It allocates nothing.
std::uint64_t address_space_bytes() {
  char text[32] = {};
  const int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  const ssize_t size = read(file, text, sizeof text);
  close(file);
  std::uint64_t pages = 0;
  std::from_chars(text, text + std::max<ssize_t>(size, 0), pages);
  return pages * sysconf(_SC_PAGESIZE);
}

/// Either the last call failed for want of memory, or the limit leaves hardly any.
bool has_met_memory_limit() {
  constexpr std::uint64_t little = 256 << 20;
  const bool was_refused = errno == ENOMEM;
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return false;
  return was_refused || address_space_bytes() + little > limit.rlim_cur;
}

}  // namespace

extern "C" [[gnu::visibility("default")]] void abort() noexcept {
  if (has_met_memory_limit()) {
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

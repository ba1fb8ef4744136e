// Preloaded into a program, this makes every flock() fail with the error number in MATSQ_FAULT, as
// it does on some cluster file systems.
#include <cerrno>
#include <cstdlib>
#include <string>

extern "C" int flock(int /*descriptor*/, int /*operation*/) {
  errno = std::stoi(std::getenv("MATSQ_FAULT"));
  return -1;
}

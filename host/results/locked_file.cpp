#include "results/locked_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstring>
#include <filesystem>

#include "formats/text.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

bool is_same_file(int descriptor, const std::string& path) {
  struct stat held {};
  struct stat named {};
  return fstat(descriptor, &held) == 0 && stat(path.c_str(), &named) == 0 &&
         held.st_dev == named.st_dev && held.st_ino == named.st_ino;
}

}  // namespace

std::optional<int> standard_stream_at(const std::string& path) {
  if (path == "-") return STDOUT_FILENO;
  for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO, STDIN_FILENO}) {
    if (is_same_file(descriptor, path)) return descriptor;
  }
  return std::nullopt;
}

LockedFile::LockedFile(const std::string& name, const std::string& kind)
    : name_(kind + printable(name)) {
  if (standard_stream_at(name)) {
    refuse("cannot use {}: it is a standard stream of this process, so name a file of its own",
           name_);
  }
  std::error_code error;
  path_ = target_of(std::filesystem::absolute(name), error);
  if (error) refuse("cannot use {}: {}", name_, error.message());
  if (exists() && !std::filesystem::is_regular_file(path_, error)) {
    refuse("cannot use {}: it is not a regular file", name_);
  }
  take_lock();
  // A process that was killed may have left this.
  if (why_read_only_.empty()) unlink(aside_of(path_).c_str());
}

void LockedFile::take_lock() {
  // The last holder removes the lock file, perhaps just after we opened it.
  do {
    if (!lock_.open(lock_path(), O_RDWR | O_CREAT | O_NOFOLLOW)) {
      const int cause = errno;
      why_read_only_ = std::strerror(cause);
      if ((cause == EROFS || cause == EACCES || cause == EPERM) && exists()) return;
      fail(cause == ENOENT ? Failure::bad_input : Failure::machine, "cannot use {}: {}", name_,
           why_read_only_);
    }
    if (flock(lock_.get(), LOCK_EX | LOCK_NB) != 0) {
      if (errno == EWOULDBLOCK) refuse("{} is in use by another process", name_);
      fail(Failure::machine, "cannot lock {}: {}", name_, std::strerror(errno));
    }
  } while (!is_same_file(lock_.get(), lock_path()));
}

LockedFile::~LockedFile() {
  if (why_read_only_.empty()) unlink(lock_path().c_str());
}

bool LockedFile::exists() const { return access(path_.c_str(), F_OK) == 0; }

Replacement LockedFile::begin_replacement() const {
  const std::string failure = "cannot write " + name_;
  if (!why_read_only_.empty()) fail(Failure::machine, "{}: {}", failure, why_read_only_);
  return {path_, failure};
}

void LockedFile::replace_contents(std::string_view bytes) const {
  Replacement replacement = begin_replacement();
  replacement.write(0, std::as_bytes(std::span(bytes)));
  replacement.commit();
}

}  // namespace matsq

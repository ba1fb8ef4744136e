#include "support/locked_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstring>
#include <filesystem>
#include <random>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace matsq {
namespace {

bool is_same_file(int descriptor, const std::string& path) {
  struct stat held {};
  struct stat named {};
  return fstat(descriptor, &held) == 0 && stat(path.c_str(), &named) == 0 &&
         held.st_dev == named.st_dev && held.st_ino == named.st_ino;
}

bool means_no_locks(int error) {
  // This is the kernel's own ENOTSUPP, which Cray's file service lets through to programs.
  constexpr int not_supported_in_kernel = 524;
  return error == ENOSYS || error == ENOLCK || error == EOPNOTSUPP ||
         error == not_supported_in_kernel;
}

}  // namespace

bool lock_exclusively(int descriptor, const std::string& name, const Observer& observer) {
  if (flock(descriptor, LOCK_EX | LOCK_NB) == 0) return true;
  const int cause = errno;
  if (cause == EWOULDBLOCK) refuse("{} is in use by another process", name);
  if (!means_no_locks(cause)) {
    fail(Failure::machine, "cannot lock {}: {}", name, std::strerror(cause));
  }
  notify(observer, fmt::format("the file system of {} has no locks, so nothing stops another "
                               "process from replacing it",
                               name));
  return false;
}

std::optional<int> standard_stream_at(const std::string& path) {
  if (path == "-") return STDOUT_FILENO;
  for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO, STDIN_FILENO}) {
    if (is_same_file(descriptor, path)) return descriptor;
  }
  return std::nullopt;
}

LockedFile::LockedFile(const std::string& name, const std::string& kind, const Observer& observer)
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
  take_lock(observer);
  temporary_path_ = path_ + ".matsq-new";
  if (is_locked_) {
    // A process that was killed may have left this file.
    unlink(temporary_path_.c_str());
  } else {
    // Two writers without a lock must not share a temporary file, or they would mix their bytes.
    std::random_device random;
    temporary_path_ += fmt::format("-{:08x}", random());
  }
}

void LockedFile::take_lock(const Observer& observer) {
  // The last holder removes the lock file, perhaps just after we opened it.
  do {
    if (!lock_.open(lock_path(), O_RDWR | O_CREAT | O_NOFOLLOW)) {
      const int cause = errno;
      why_read_only_ = std::strerror(cause);
      if ((cause == EROFS || cause == EACCES || cause == EPERM) && exists()) return;
      fail(cause == ENOENT ? Failure::bad_input : Failure::machine, "cannot use {}: {}", name_,
           why_read_only_);
    }
    is_locked_ = lock_exclusively(lock_.get(), name_, observer);
  } while (is_locked_ && !is_same_file(lock_.get(), lock_path()));
}

LockedFile::~LockedFile() {
  if (why_read_only_.empty()) unlink(lock_path().c_str());
}

bool LockedFile::exists() const { return access(path_.c_str(), F_OK) == 0; }

Replacement LockedFile::begin_replacement() const {
  const std::string failure = "cannot write " + name_;
  if (!why_read_only_.empty()) fail(Failure::machine, "{}: {}", failure, why_read_only_);
  return {path_, temporary_path_, failure};
}

void LockedFile::replace_contents(std::string_view bytes) const {
  Replacement replacement = begin_replacement();
  replacement.write(0, std::as_bytes(std::span(bytes)));
  replacement.commit();
}

}  // namespace matsq

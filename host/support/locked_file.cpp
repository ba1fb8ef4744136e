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

/// Why rename() would refuse to replace that regular file, in a folder that can be written; empty
/// if no reason is known.
std::string obstacle_to_renaming(const std::string& path) {
#ifdef STATX_ATTR_MOUNT_ROOT
  struct statx file {};
  if (statx(AT_FDCWD, path.c_str(), 0, 0, &file) == 0 &&
      (file.stx_attributes & STATX_ATTR_MOUNT_ROOT) != 0) {
    return "it is a mount point, so it cannot be replaced; mount its folder instead";
  }
#endif
  // rmdir() never removes a regular file. But before it says so, Linux makes the same checks as for
  // replacing one: those of a sticky folder, and of immutable and append-only files and folders.
  if (rmdir(path.c_str()) != 0 && errno == EPERM) {
    return "it may not be replaced, as when it is another user's file in a sticky folder";
  }
  return {};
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
  if (why_irreplaceable_.empty() && exists()) why_irreplaceable_ = obstacle_to_renaming(path_);
  temporary_path_ = path_ + ".matsq-new";
  // A process that was killed may have left this file. In a sticky folder, another user's stays.
  const bool is_name_free = is_locked_ && (unlink(temporary_path_.c_str()) == 0 || errno == ENOENT);
  if (!is_name_free) {
    // Two writers without a lock must not share a temporary file, or they would mix their bytes.
    std::random_device random;
    temporary_path_ += fmt::format("-{:08x}", random());
  }
}

/// Returns false, with errno set, if there is no lock file and none can be made.
bool LockedFile::open_lock_file() {
  for (;;) {
    if (lock_.open(lock_path(), O_RDWR | O_CREAT | O_EXCL)) {
      // Every user of the folder must be able to try this lock, and NFS needs them to write for
      // that.
      fchmod(lock_.get(), 0666);
      return true;
    }
    if (errno != EEXIST) return false;
    if (lock_.open(lock_path(), O_RDWR | O_NOFOLLOW)) return true;
    if (errno != ENOENT && lock_.open(lock_path(), O_RDONLY | O_NOFOLLOW)) return true;
    // Its holder may just have removed it.
    if (errno == ENOENT) continue;
    fail(Failure::machine,
         "cannot use {}: its lock {} cannot be opened ({}); delete that if no matsq is running",
         name_, printable(lock_path()), std::strerror(errno));
  }
}

void LockedFile::take_lock(const Observer& observer) {
  // The last holder removes the lock file, perhaps just after we opened it.
  do {
    if (!open_lock_file()) {
      const int cause = errno;
      why_irreplaceable_ = std::strerror(cause);
      if ((cause == EROFS || cause == EACCES || cause == EPERM) && exists()) return;
      fail(cause == ENOENT ? Failure::bad_input : Failure::machine, "cannot use {}: {}", name_,
           why_irreplaceable_);
    }
    is_locked_ = lock_exclusively(lock_.get(), name_, observer);
  } while (is_locked_ && !is_same_file(lock_.get(), lock_path()));
  // The lock file of a killed run may be there although the folder cannot be written.
  const std::string folder = std::filesystem::path(path_).parent_path();
  if (faccessat(AT_FDCWD, folder.c_str(), W_OK, AT_EACCESS) != 0) {
    why_irreplaceable_ = std::strerror(errno);
  }
}

LockedFile::~LockedFile() {
  if (lock_.get() >= 0) unlink(lock_path().c_str());
}

std::string LockedFile::why_protected() const {
  Descriptor trial;
  return trial.open(path_, O_WRONLY) || errno == ENOENT ? "" : std::strerror(errno);
}

void LockedFile::check_writable() const {
  for (const std::string& reason : {why_protected(), why_irreplaceable_}) {
    if (!reason.empty()) fail(Failure::machine, "cannot write {}: {}", name_, reason);
  }
}

bool LockedFile::exists() const { return access(path_.c_str(), F_OK) == 0; }

Replacement LockedFile::begin_replacement() const {
  const std::string failure = "cannot write " + name_;
  if (!why_irreplaceable_.empty()) fail(Failure::machine, "{}: {}", failure, why_irreplaceable_);
  return {path_, temporary_path_, failure};
}

void LockedFile::replace_contents(std::string_view bytes) const {
  Replacement replacement = begin_replacement();
  replacement.write(0, std::as_bytes(std::span(bytes)));
  replacement.commit();
}

}  // namespace matsq

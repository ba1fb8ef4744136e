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

LockedFile::LockedFile(const std::string& name) : name_(printable(name)) {
  std::error_code error;
  path_ = target_of(std::filesystem::absolute(name), error);
  if (error) refuse("cannot use checkpoint {}: {}", name_, error.message());
  if (exists() && !std::filesystem::is_regular_file(path_, error)) {
    refuse("cannot use checkpoint {}: it is not a regular file", name_);
  }
  // The last holder removes the lock file, perhaps just after we opened it.
  do {
    if (!lock_.open(lock_path(), O_RDWR | O_CREAT | O_NOFOLLOW)) {
      const int cause = errno;
      why_read_only_ = std::strerror(cause);
      if ((cause == EROFS || cause == EACCES || cause == EPERM) && exists()) return;
      fail(cause == ENOENT ? Failure::bad_input : Failure::machine, "cannot use checkpoint {}: {}",
           name_, why_read_only_);
    }
    if (flock(lock_.get(), LOCK_EX | LOCK_NB) != 0) {
      if (errno == EWOULDBLOCK) refuse("checkpoint {} is in use by another process", name_);
      fail(Failure::machine, "cannot lock checkpoint {}: {}", name_, std::strerror(errno));
    }
  } while (!is_same_file(lock_.get(), lock_path()));
}

LockedFile::~LockedFile() {
  if (why_read_only_.empty()) unlink(lock_path().c_str());
}

void LockedFile::check_writable() const {
  if (why_read_only_.empty()) return;
  fail(Failure::machine,
       "checkpoint {} is not finished, and cannot be saved ({}): copy it to a folder that can be "
       "written",
       name_, why_read_only_);
}

bool LockedFile::exists() const { return access(path_.c_str(), F_OK) == 0; }

void LockedFile::replace_contents(const std::string& bytes) const {
  check_writable();
  Replacement replacement(path_, "cannot save checkpoint " + name_);
  replacement.write(0, std::as_bytes(std::span(bytes)));
  replacement.commit();
}

}  // namespace matsq

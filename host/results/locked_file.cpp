#include "results/locked_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstring>
#include <filesystem>
#include <utility>

#include "formats/text.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(written);
  }
  return true;
}

bool is_same_file(int descriptor, const std::string& path) {
  struct stat held {};
  struct stat named {};
  return fstat(descriptor, &held) == 0 && stat(path.c_str(), &named) == 0 &&
         held.st_dev == named.st_dev && held.st_ino == named.st_ino;
}

/// Unlike weakly_canonical(), it also follows a link whose target is yet to be made.
std::filesystem::path target_of(std::filesystem::path path, std::error_code& error) {
  constexpr int most_links = 40;  // then weakly_canonical() reports the loop
  for (int links = 0; links < most_links && std::filesystem::is_symlink(path, error); ++links) {
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  return std::filesystem::weakly_canonical(path, error);
}

}  // namespace

bool LockedFile::Descriptor::open(const std::string& path, int flags) {
  close();
  number_ = ::open(path.c_str(), flags | O_CLOEXEC, 0666);
  return number_ >= 0;
}

bool LockedFile::Descriptor::close() {
  return number_ < 0 || ::close(std::exchange(number_, -1)) == 0;
}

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
  const std::string aside = path_ + ".matsq-new";
  const std::string folder = std::filesystem::path(path_).parent_path();
  Descriptor file;
  const bool saved = file.open(aside, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW) &&
                     write_all(file.get(), bytes) && fsync(file.get()) == 0 && file.close() &&
                     rename(aside.c_str(), path_.c_str()) == 0 && file.open(folder, O_RDONLY) &&
                     (fsync(file.get()) == 0 || errno == EINVAL);  // some cannot sync a folder
  if (saved) return;
  const std::string cause = std::strerror(errno);
  unlink(aside.c_str());
  fail(Failure::machine, "cannot save checkpoint {}: {}; what it held is intact", name_, cause);
}

}  // namespace matsq

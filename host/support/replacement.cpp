#include "support/replacement.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <cstring>
#include <utility>

#include "support/errors.hpp"

namespace matsq {

std::filesystem::path target_of(std::filesystem::path path, std::error_code& error) {
  constexpr int most_links = 40;  // then weakly_canonical() reports the loop
  for (int links = 0; links < most_links && std::filesystem::is_symlink(path, error); ++links) {
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  return std::filesystem::weakly_canonical(path, error);
}

Replacement::Replacement(std::string path, std::string temporary_path, std::string failure)
    : path_(std::move(path)),
      temporary_path_(std::move(temporary_path)),
      failure_(std::move(failure)) {
  check(file_.open(temporary_path_, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW));
  // A file system that has no permissions refuses this, which does no harm.
  struct stat old {};
  if (stat(path_.c_str(), &old) == 0) fchmod(file_.get(), old.st_mode & 0777);
}

Replacement::~Replacement() { unlink(temporary_path_.c_str()); }

void Replacement::check(bool has_worked) const {
  if (has_worked) return;
  const std::string cause = std::strerror(errno);
  fail(Failure::machine, "{}: {}{}", failure_, cause,
       access(path_.c_str(), F_OK) == 0 ? "; what it held is intact" : "");
}

void Replacement::reserve(std::uint64_t bytes) const {
  // Asked first, since a reservation that fails may fill the disk for a moment.
  struct statvfs disk {};
  const bool lacks_room = fstatvfs(file_.get(), &disk) == 0 && disk.f_blocks > 0 &&
                          bytes / disk.f_frsize > disk.f_bavail;
  errno = lacks_room ? ENOSPC : 0;
  if (!lacks_room && bytes > 0) errno = posix_fallocate(file_.get(), 0, static_cast<off_t>(bytes));
  check(errno == 0 || errno == EOPNOTSUPP);
}

void Replacement::write(std::uint64_t offset, std::span<const std::byte> bytes) const {
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t written =
        pwrite(file_.get(), &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done));
    check(written >= 0 || errno == EINTR);
    done += std::max<ssize_t>(written, 0);
  }
}

void Replacement::commit() {
  check(fsync(file_.get()) == 0);
  check(file_.close());
  check(rename(temporary_path_.c_str(), path_.c_str()) == 0);
  // The file has been replaced, whatever happens now. Syncing the folder makes that outlast a power
  // cut, but some folders cannot be read, and some file systems cannot sync one.
  if (file_.open(std::filesystem::path(path_).parent_path(), O_RDONLY)) fsync(file_.get());
}

}  // namespace matsq

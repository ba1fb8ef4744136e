#pragma once

#include "results/replacement.hpp"

namespace matsq {

/// A file that one process at a time replaces, so that after any crash it is whole, old or new.
class LockedFile {
 public:
  /// Throws Failure::bad_input if another process holds it. One on read-only storage is not locked.
  explicit LockedFile(const std::string& name);
  LockedFile(const LockedFile&) = delete;
  LockedFile& operator=(const LockedFile&) = delete;
  ~LockedFile();

  bool exists() const;
  const std::string& path() const { return path_; }

  /// Throws Failure::machine if it lies on read-only storage.
  void check_writable() const;

  /// Throws Failure::machine, and leaves the old contents, if any step fails.
  void replace_contents(const std::string& bytes) const;

 private:
  std::string lock_path() const { return path_ + ".matsq-lock"; }

  std::string name_;
  std::string path_;  ///< with links resolved, so that each file has one lock
  Descriptor lock_;
  std::string why_read_only_;
};

}  // namespace matsq

#pragma once

#include <matsq/core.hpp>
#include <optional>

#include "support/replacement.hpp"

namespace matsq {

/// The descriptor of our standard input, output or error, if the path names what is open there.
std::optional<int> standard_stream_at(const std::string& path);

/// Locks an open file for this process. Throws Failure::bad_input if another process holds it.
/// Returns false, after a notice, if the file system has no locks. Messages call the file `name`.
bool lock_exclusively(int descriptor, const std::string& name, const Observer& observer);

/// A file that one process at a time replaces, so that after any crash it is whole, old or new.
class LockedFile {
 public:
  /// `kind` is such as "checkpoint ", and stands before the name in messages. Throws
  /// Failure::bad_input if another process holds the file, or it is one of our standard streams. A
  /// file in a folder that cannot be written is not locked.
  LockedFile(const std::string& name, const std::string& kind, const Observer& observer);
  LockedFile(const LockedFile&) = delete;
  LockedFile& operator=(const LockedFile&) = delete;
  ~LockedFile();

  bool exists() const;
  const std::string& path() const { return path_; }
  /// Empty if its permissions let this process write it, or it does not exist yet.
  std::string why_protected() const;
  /// Empty if a new file can take its place, as far as that can be known beforehand.
  const std::string& why_irreplaceable() const { return why_irreplaceable_; }
  /// Throws Failure::machine for either of those reasons.
  void check_writable() const;

  /// These throw Failure::machine, and leave the old contents, if any step fails.
  Replacement begin_replacement() const;
  void replace_contents(std::string_view bytes) const;

 private:
  std::string lock_path() const { return path_ + ".matsq-lock"; }
  bool open_lock_file();
  void take_lock(const Observer& observer);

  std::string name_;
  std::string path_;  ///< with links resolved, so that each file has one lock
  Descriptor lock_;
  bool is_locked_ = false;
  std::string temporary_path_;
  std::string why_irreplaceable_;
};

}  // namespace matsq

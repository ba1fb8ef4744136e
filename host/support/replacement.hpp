#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>

#include "support/descriptor.hpp"

namespace matsq {

/// With its links resolved, even if their target is yet to be made.
std::filesystem::path target_of(std::filesystem::path path, std::error_code& error);

/// New contents for a LockedFile. They are written to a temporary file and then renamed, so that
/// after any fault or crash the file is whole, old or new. Each step throws Failure::machine, with
/// `failure` and the cause.
class Replacement {
 public:
  Replacement(std::string path, std::string temporary_path, std::string failure);
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement();

  /// Takes the room on the disk at once.
  void reserve(std::uint64_t bytes) const;
  /// From any thread.
  void write(std::uint64_t offset, std::span<const std::byte> bytes) const;
  void commit();

 private:
  void check(bool has_worked) const;

  std::string path_;
  std::string temporary_path_;
  std::string failure_;
  Descriptor file_;
};

}  // namespace matsq

#include <fcntl.h>
#include <unistd.h>

#include <cstring>
#include <matsq/output.hpp>

#include "support/errors.hpp"
#include "support/locked_file.hpp"
#include "support/text.hpp"

namespace matsq {

struct OutputFile::Target {
  std::string path;
  std::optional<int> stream;
  std::optional<LockedFile> locked;
  Descriptor in_place;  ///< a file that can be written, but not replaced by another

  void check(bool has_worked) const {
    if (!has_worked) {
      fail(Failure::machine, "cannot write {}: {}", printable(path), std::strerror(errno));
    }
  }

  void write_to(int descriptor, std::string_view text) const {
    while (!text.empty()) {
      const ssize_t written = ::write(descriptor, text.data(), text.size());
      check(written >= 0 || errno == EINTR);
      text.remove_prefix(std::max<ssize_t>(written, 0));
    }
  }
};

OutputFile::OutputFile(const std::string& path) : OutputFile(path, {}) {}

OutputFile::OutputFile(const std::string& path, const Observer& observer)
    : target_(std::make_shared<Target>()) {
  Target& target = *target_;
  target.path = path;
  const std::optional<int> stream = standard_stream_at(path);
  if (stream && *stream != STDIN_FILENO) {
    target.stream = stream;
    return;
  }
  std::error_code error;
  // To open a pipe now would end its reader's input.
  if (std::filesystem::is_other(path, error)) return;

  const std::filesystem::path resolved = target_of(std::filesystem::absolute(path, error), error);
  target.check(access(resolved.parent_path().c_str(), F_OK) == 0);
  target.locked.emplace(path, "", observer);
  if (target.locked->why_irreplaceable().empty()) {
    target.locked->check_writable();
    return;
  }
  target.check(target.in_place.open(path, O_WRONLY));
  lock_exclusively(target.in_place.get(), printable(path), observer);
}

bool OutputFile::is_standard_output() const { return target_->stream == STDOUT_FILENO; }

void OutputFile::write(std::string_view text) const {
  Target& target = *target_;
  if (target.locked && target.locked->why_irreplaceable().empty()) {
    target.locked->replace_contents(text);
  } else if (target.stream) {
    target.write_to(*target.stream, text);
  } else {
    Descriptor file;
    target.check(file.open(target.path, O_WRONLY | O_TRUNC));
    target.write_to(file.get(), text);
    target.check(file.close());
  }
}

}  // namespace matsq

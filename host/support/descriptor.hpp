#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <string>
#include <utility>

namespace matsq {

/// Owns a file descriptor. The functions return false, with errno set, if they fail.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { close(); }

  bool open(const std::string& path, int flags) {
    close();
    number_ = ::open(path.c_str(), flags | O_CLOEXEC, 0666);
    return number_ >= 0;
  }

  bool close() { return number_ < 0 || ::close(std::exchange(number_, -1)) == 0; }
  int get() const { return number_; }

 private:
  int number_;
};

}  // namespace matsq

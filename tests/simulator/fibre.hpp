// A fibre that tells AddressSanitizer when stacks change, which Boost's own build does not.
#pragma once

#include <boost/context/fiber.hpp>
#include <functional>
#include <memory>

#ifdef MATSQ_ADDRESS_SANITIZER
#include <sanitizer/asan_interface.h>
#endif

namespace matsq::simulator {

class Fibre {
 public:
  /// The body starts at the first resume(). The last one must have ended.
  void start(const std::function<void()>& body) {
#ifdef MATSQ_ADDRESS_SANITIZER
    __asan_unpoison_memory_region(stack_.get(), stack_bytes);
#endif
    fibre_ = {std::allocator_arg, LentStack{stack_.get()},
              [this, &body](boost::context::fiber&& caller) {
                arrive(nullptr, &caller_stack_);
                caller_ = std::move(caller);
                body();
                depart(nullptr, caller_stack_);
                return std::move(caller_);
              }};
  }

  bool has_ended() const { return !fibre_; }

  void resume() {
    void* frames = nullptr;
    depart(&frames, {stack_.get(), stack_bytes});
    fibre_ = std::move(fibre_).resume();
    arrive(frames, nullptr);
  }

  /// Called from the body.
  void yield() {
    void* frames = nullptr;
    depart(&frames, caller_stack_);
    caller_ = std::move(caller_).resume();
    arrive(frames, &caller_stack_);
  }

 private:
  static constexpr std::size_t stack_bytes = std::size_t{256} << 10;

  struct Stack {
    const void* bottom = nullptr;
    std::size_t bytes = 0;
  };

  struct LentStack {
    char* bottom;

    boost::context::stack_context allocate() const {
      boost::context::stack_context stack;
      stack.size = stack_bytes;
      stack.sp = bottom + stack_bytes;
      return stack;
    }
    void deallocate(boost::context::stack_context& /*stack*/) const {}
  };

#ifdef MATSQ_ADDRESS_SANITIZER
  static void depart(void** frames, Stack to) {
    __sanitizer_start_switch_fiber(frames, to.bottom, to.bytes);
  }
  static void arrive(void* frames, Stack* from) {
    Stack left;
    __sanitizer_finish_switch_fiber(frames, &left.bottom, &left.bytes);
    if (from != nullptr) *from = left;
  }
#else
  static void depart(void** /*frames*/, Stack /*to*/) {}
  static void arrive(void* /*frames*/, Stack* /*from*/) {}
#endif

  std::unique_ptr<char[]> stack_{new char[stack_bytes]};
  Stack caller_stack_;
  boost::context::fiber fibre_;
  boost::context::fiber caller_;
};

}  // namespace matsq::simulator

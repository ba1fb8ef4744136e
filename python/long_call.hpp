// Calls of the library without the GIL, which may outlive the interpreter in a daemon thread.
//
// Python ends such a thread when it asks for the GIL, by unwinding its stack. So the GIL is never
// taken in a destructor, and no frame that can be unwound holds a Python object.
#pragma once

#include <cxxabi.h>
#include <nanobind/nanobind.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <matsq/core.hpp>
#include <optional>
#include <thread>

namespace matsq::python {

class LongCall {
 public:
  /// Gives up the GIL.
  explicit LongCall(nanobind::handle listener) : listener_(listener.ptr()) { ++running; }

  Observer observer() {
    Observer observer;
    observer.on_notice = [this](const std::string& line) {
      with_gil([&] {
        tell("notice", "N", PyUnicode_DecodeUTF8(line.data(), std::ssize(line), "replace"));
      });
    };
    observer.on_progress = [this, last = Clock::now()](const Progress& now) mutable {
      if (!is_due(last)) return;
      with_gil([&] {
        tell("report", "sdNN", now.task.c_str(), now.fraction_done, number(now.matrices_per_second),
             number(now.seconds_left));
      });
    };
    observer.cancelled = [this, last = Clock::now()]() mutable {
      if (is_due(last)) with_gil(PyErr_CheckSignals);
      return false;
    };
    return observer;
  }

  /// Runs work(), and takes the GIL back. Without an interpreter to return to, it never returns.
  template <class Work>
  void finish(const Work& work) {
    std::exception_ptr failure;
    try {
      work();
    } catch (const abi::__forced_unwind&) {
      --running;
      sleep_for_ever();
    } catch (...) {
      failure = std::current_exception();
    }
    --running;
    if (is_orphaned()) sleep_for_ever();
    try {
      PyEval_RestoreThread(state_);
    } catch (const abi::__forced_unwind&) {
      sleep_for_ever();
    }
    if (failure) std::rethrow_exception(failure);
  }

  /// Before the process ends, orphaned calls must stop their workers and save their checkpoints.
  static void wait_for_all() {
    const auto deadline = Clock::now() + std::chrono::seconds(5);
    while (running > 0 && Clock::now() < deadline) {
      std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
  }

 private:
  using Clock = std::chrono::steady_clock;

  static bool is_due(Clock::time_point& last) {
    if (Clock::now() - last < std::chrono::milliseconds(100)) return false;
    last = Clock::now();
    return true;
  }

  static PyObject* number(std::optional<double> value) {
    return value ? PyFloat_FromDouble(*value) : Py_NewRef(Py_None);
  }

  [[noreturn]] static void sleep_for_ever() {
    for (;;) pause();
  }

  /// A call that began during the shutdown is in the thread that carries it out.
  bool is_orphaned() const { return began_before_shutdown_ && Py_IsInitialized() == 0; }

  template <class... Values>
  void tell(const char* method, const char* format, Values... values) const {
    Py_XDECREF(PyObject_CallMethod(listener_, method, format, values...));
  }

  /// A Python exception passes through the library, which stops its threads and saves its
  /// checkpoint.
  template <class Step>
  void with_gil(const Step& step) {
    if (is_orphaned()) throw Error(Failure::cancelled, "Python is shutting down");
    PyEval_RestoreThread(state_);
    step();
    const std::exception_ptr raised =
        PyErr_Occurred() == nullptr ? nullptr : std::make_exception_ptr(nanobind::python_error());
    state_ = PyEval_SaveThread();
    if (raised) std::rethrow_exception(raised);
  }

  inline static std::atomic<int> running{0};

  PyObject* listener_;
  bool began_before_shutdown_ = Py_IsInitialized() != 0;
  PyThreadState* state_ = PyEval_SaveThread();
};

/// Returns work(observer), run without the GIL. The listener hears of progress and notices.
template <class Work>
auto observed(nanobind::handle listener, const Work& work) {
  decltype(work(Observer{})) result;
  LongCall call(listener);
  call.finish([&] { result = work(call.observer()); });
  return result;
}

}  // namespace matsq::python

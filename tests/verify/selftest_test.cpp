// The steps here are run by a shell script in place of matsq, so that any of them can misbehave.
// tests/cli/selftest.bats runs the real program.
#include "common/watchdog.hpp"
#include "harness/test.hpp"
#include "verify/selftest/anonymiser.hpp"

namespace matsq::test {
namespace {

/// A machine with two NVIDIA GPUs, of which OpenCL lists one, and a CPU that OpenCL offers.
class FakeMachine {
 public:
  /// `cases` are branches of a shell's case statement over the arguments. They come first, and may
  /// set `digest` or end the step.
  explicit FakeMachine(const std::string& cases = "") {
    const std::vector<Device> devices{{Backend::cpu, "portable", "", ""},
                                      {Backend::cuda, "0", "", "", "", "CUDA 13.0", true},
                                      {Backend::cuda, "1", "", "", "", "CUDA 13.0", true},
                                      {Backend::opencl, "0", "", "", "", "Vendor", true},
                                      {Backend::opencl, "1", "", "", "", "PoCL", false, true}};
    const std::string listing = scratch.write("devices.json", to_json(devices) + "\n");
    request.output = scratch.path("report.json");
    request.program = scratch.write("fake", "#!/bin/sh\ndigest=1\ncase \"$*\" in\n" + cases +
                                                "\ndevices*) exec cat " + listing + R"( ;;
esac
printf '{\n"n": 7, "shard": "0/100", "seconds": 3, "digest": "%s"\n}\n' $digest
)");
    std::filesystem::permissions(request.program, std::filesystem::perms::owner_all);
  }

  Json file() const { return Json::parse(read_input(request.output).bytes); }

  /// The entry in the file of the step with that name.
  Json step(const std::string& name) const {
    const Json report = file();
    for (const Json& entry : report.at("steps")) {
      if (entry.at("name") == name) return entry;
    }
    return {};
  }

  Scratch scratch;
  SelftestRequest request;
};

}  // namespace

TEST_CASE("the self-test takes each GPU through each back end, with the methods that it has",
          "[verify]") {
  const FakeMachine machine;
  CHECK(selftest(machine.request).passed());
  CHECK(machine.file().at("passed") == true);
  CHECK(machine.file().at("environment").at("drivers") == Json{"CUDA 13.0", "PoCL", "Vendor"});
  for (const char* name :
       {"cuda 0: verify n = 1..5 by direct", "cuda 1: verify n = 6..8 by orbits",
        "opencl 0: verify n = 6 in the plain order", "opencl 0: stress for 30 s"}) {
    CHECK(machine.step(name).at("status") == 0);
  }
  for (const char* name : {"opencl 0: verify n = 6 by sliced", "opencl 1: verify n = 1..5 by gray",
                           "cpu: verify n = 1..5 by gray", "cuda 0: run the whole benchmark"}) {
    CHECK(machine.step(name).is_null());
  }
}

TEST_CASE("the self-test goes on after a failure or a crash, and reports the first", "[verify]") {
  FakeMachine machine(R"(*'1..5 --method sliced'*) echo 'driver says no' >&2; exit 3 ;;
                         *'1..5 --method orbits'*) kill -KILL $$ ;;
                         *'1..5 --method direct'*) echo chatter ;;
                         *opencl*) exit 0 ;;)");
  machine.request.depth = SelftestDepth::quick;
  const SelftestReport report = selftest(machine.request);
  CHECK(report.first_failure()->name == "cuda 0: verify n = 1..5 by sliced");
  CHECK(report.first_failure()->messages == "driver says no\n");
  CHECK(machine.file().at("passed") == false);
  const Json crashed = machine.step("cuda 1: verify n = 1..5 by orbits");
  CHECK(crashed.at("outcome") == "crashed");
  CHECK(crashed.at("status") == 137);
  CHECK(crashed.at("result").is_null());
  const Json noisy = machine.step("cuda 1: verify n = 1..5 by direct");
  CHECK(noisy.at("outcome") == "passed");
  CHECK(noisy.at("messages") == "chatter\n");
  CHECK(contains(machine.step("opencl 0: verify n = 1..5 by gray").at("messages"), "no JSON"));
}

TEST_CASE("a step fails if its tally differs from an earlier one", "[verify]") {
  const FakeMachine machine("count*'--devices 1'*) digest=2 ;;");
  const SelftestReport report = selftest(machine.request);
  CHECK(report.first_failure()->name == "cuda 1: count a sample of n = 7");
  CHECK(report.first_failure()->status == 1);
}

TEST_CASE("a device that hangs loses its remaining steps, and the others keep theirs", "[verify]") {
  FakeMachine machine("*'--backend cuda --devices 0'*) exec sleep 600 ;;");
  machine.request.depth = SelftestDepth::quick;
  const double usual_timeout = kernels::launch_timeout.exchange(0.5);
  const SelftestReport report = selftest(machine.request);
  kernels::launch_timeout = usual_timeout;
  CHECK(report.first_failure()->outcome == StepOutcome::timed_out);
  CHECK(report.first_failure()->status == 3);
  CHECK(machine.step("cuda 0: verify n = 1..5 by sliced").at("outcome") == "not run");
  CHECK(machine.step("cuda 1: verify n = 1..5 by sliced").at("outcome") == "passed");
}

TEST_CASE("the file names the running step, and survives an interruption", "[verify]") {
  const FakeMachine machine("stress*) exec sleep 600 ;;");
  const auto has_begun_stress = [&] {
    const Json stress = machine.step("cuda 0: stress for 30 s");
    return !stress.is_null() && stress.at("outcome") != "not run";
  };
  const SelftestReport report = selftest(machine.request, {{}, {}, has_begun_stress});
  CHECK_FALSE(report.passed());
  CHECK(report.first_failure() == nullptr);
  CHECK(machine.step("cuda 0: stress for 30 s").at("outcome") == "interrupted");
  CHECK(machine.step("cuda 1: stress for 30 s").at("status").is_null());
}

TEST_CASE("the full self-test estimates n = 7 first, and counts it last on all GPUs", "[verify]") {
  FakeMachine machine;
  machine.request.depth = SelftestDepth::full;
  const std::string checkpoint = machine.scratch.write("report.json.checkpoint", "");
  std::string events;
  const Observer observer{{}, [&](const std::string& line) { events += line; }, {}};
  const SelftestReport report =
      selftest(machine.request, observer, [&](const SelftestStep& step) { events += step.name; });
  CHECK(events.find("will take about 5.0 min") < events.find("verify"));
  CHECK(report.steps.back().name == "cuda 0,1: verify every matrix of n = 7");
  CHECK(report.steps.back().arguments.back() == "--checkpoint=" + checkpoint);
  CHECK_FALSE(std::filesystem::exists(checkpoint));

  FakeMachine failing("stress*) exit 1 ;;");
  failing.request.depth = SelftestDepth::full;
  CHECK(selftest(failing.request).steps.back().outcome == StepOutcome::not_run);
}

TEST_CASE("a report names no user, host or UUID", "[verify]") {
  const self_test::Anonymiser anonymiser{"/home/ann", "ann", "gray"};
  CHECK(anonymiser.clean_text("ann@gray.example.org cannot open /home/ann/.cache or /tmp/ann_1") ==
        "<user>@<host> cannot open ~/.cache or /tmp/<user>_1");
  CHECK(anonymiser.clean_text("GPU-0123abcd-4567-89ab-cdef-0123456789ab") == "GPU-<uuid>");
  const Json result{{"method", "gray"}, {"arguments", {"--checkpoint=gray", "/scratch/ann/x"}}};
  CHECK(anonymiser.clean_paths(result) ==
        Json{{"method", "gray"}, {"arguments", {"--checkpoint=<host>", "/scratch/<user>/x"}}});
}

}  // namespace matsq::test

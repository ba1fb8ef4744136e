#include "support/machine.hpp"

#include "harness/test.hpp"
#include "support/units.hpp"

namespace matsq::test {

TEST_CASE("control groups of version 2 limit cores and memory", "[support]") {
  const Scratch root;
  root.write("proc/self/cgroup", "0::/jobs/one\n");
  root.write("sys/fs/cgroup/jobs/one/cpu.max", "max 100000\n");
  root.write("sys/fs/cgroup/jobs/one/memory.max", "max\n");
  CHECK_FALSE(cgroup_limits(root.path()).cores);
  CHECK_FALSE(cgroup_limits(root.path()).free_bytes);

  root.write("sys/fs/cgroup/jobs/cpu.max", "150000 100000\n");
  root.write("sys/fs/cgroup/jobs/memory.max", "1000\n");
  root.write("sys/fs/cgroup/jobs/memory.current", "700\n");
  root.write("sys/fs/cgroup/jobs/memory.stat", "anon 500\ninactive_file 200\n");
  CHECK(cgroup_limits(root.path()).cores == 1.5);
  CHECK(cgroup_limits(root.path()).free_bytes == 500U);

  root.write("sys/fs/cgroup/jobs/memory.high", "800\n");
  CHECK(cgroup_limits(root.path()).free_bytes == 300U);
}

TEST_CASE("control groups of version 1 do too, also when a container hides the path", "[support]") {
  const Scratch root;
  root.write("proc/self/cgroup", "4:memory:/docker/abc\n2:cpu,cpuacct:/docker/abc\n");
  root.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "300000\n");
  root.write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  root.write("sys/fs/cgroup/memory/memory.limit_in_bytes", "4096\n");
  root.write("sys/fs/cgroup/memory/memory.usage_in_bytes", "96\n");
  CHECK(cgroup_limits(root.path()).cores == 3.0);
  CHECK(cgroup_limits(root.path()).free_bytes == 4000U);
}

TEST_CASE("sizes and times are written in fitting units", "[support]") {
  CHECK(format_bytes(32768) == "32 KiB");
  CHECK(format_bytes(1023) == "1023 B");
  CHECK(format_duration(0.0123) == "12.3 ms");
  CHECK(format_duration(90) == "90.0 s");
  CHECK(format_duration(5 * 86400) == "5.0 days");
}

}  // namespace matsq::test

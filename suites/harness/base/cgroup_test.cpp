#include "reprove/harness/base/cgroup.hpp"

#include "reprove/harness/base/testing.hpp"

namespace reprove {
namespace {

// A process's folder of /proc, and the mounts that it names, in one scratch folder.
class Cgroup : public testing::Test {
 protected:
  void write(const std::string& file, const std::string& text) const {
    write_file(folder_ / file, replace_all(text, "HERE", folder_.path().string()) + "\n");
  }
  [[nodiscard]] CgroupLimits limits() const { return cgroup_limits(folder_.path()); }

  ScratchFolder folder_;
};

TEST_F(Cgroup, ASlurmStepHasTheLimitsOfItsJob) {
  write("cgroup", "0::/slurm/job_7/step_0");
  write("mountinfo",
        "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
        "30 22 0:26 / HERE/v2 rw shared:4 - cgroup2 cgroup2 rw,nsdelegate");
  write("v2/slurm/job_7/memory.max", "4000000000");
  write("v2/slurm/job_7/memory.current", "3000000000");
  write("v2/slurm/job_7/memory.stat", "file 9\ninactive_file 1500000000\nactive_file 500000000");
  write("v2/slurm/job_7/cpu.max", "250000 100000");
  write("v2/slurm/job_7/step_0/memory.max", "max");
  write("v2/slurm/job_7/step_0/cpu.max", "max 100000");
  write("v2/slurm/job_8/memory.max", "1000");
  EXPECT_EQ(limits().free_bytes, 3e9);
  EXPECT_EQ(limits().cores, 2.5);

  write("v2/slurm/job_7/step_0/memory.high", "2000000000");
  write("v2/slurm/cpu.max", "50000 100000");
  EXPECT_EQ(limits().free_bytes, 2e9);
  EXPECT_EQ(limits().cores, 0.5);
}

TEST_F(Cgroup, AContainerOfVersionOneSeesItsOwnAtTheMountPoint) {
  write("cgroup", "5:cpuset:/other\n4:memory:/a\\x2db:c\n3:cpu,cpuacct:/docker/1/inner\n0::/");
  write("mountinfo",
        "31 22 0:27 /a\\134x2db:c HERE/the\\040memory ro - cgroup cgroup rw,memory\n"
        "32 22 0:28 /docker/1 HERE/cpu ro - cgroup cgroup rw,cpu,cpuacct\n"
        "33 22 0:28 /docker/2 HERE/neighbour ro - cgroup cgroup rw,cpu,cpuacct");
  write("the memory/memory.limit_in_bytes", "2000000000");
  write("the memory/memory.usage_in_bytes", "900000000");
  write("the memory/memory.stat", "inactive_file 1\ntotal_inactive_file 400000000");
  for (const auto& [folder, quota] :
       {std::pair{"cpu", "300000"}, {"cpu/inner", "-1"}, {"neighbour", "1000"}}) {
    write(std::string(folder) + "/cpu.cfs_quota_us", quota);
    write(std::string(folder) + "/cpu.cfs_period_us", "100000");
  }
  EXPECT_EQ(limits().free_bytes, 1.5e9);
  EXPECT_EQ(limits().cores, 3);
}

TEST_F(Cgroup, WithoutOneThereIsNoLimit) {
  EXPECT_EQ(limits().cores, HUGE_VAL);
  write("cgroup", "0::/");
  write("mountinfo", "30 22 0:26 / HERE/v2 rw - cgroup2 cgroup2 rw");
  EXPECT_EQ(limits().free_bytes, HUGE_VAL);

  write("v2/memory.max", "1000");
  write("v2/memory.current", "1200");
  EXPECT_EQ(limits().free_bytes, 0);
}

TEST_F(Cgroup, ALimitOfZeroIsALimit) {
  write("cgroup", "0::/job");
  write("mountinfo", "30 22 0:26 / HERE/v2 rw - cgroup2 cgroup2 rw");
  write("v2/job/memory.high", "0");
  EXPECT_EQ(limits().free_bytes, 0);
}

}  // namespace
}  // namespace reprove

#include "reprove/harness/run/slurm/answers.hpp"

#include <gmock/gmock.h>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/run/slurm/commands.hpp"

namespace reprove::slurm {
namespace {

using testing::FieldsAre;

TEST(SlurmAnswers, LimitsAreThoseOfThePartitionsAskedFor) {
  const auto in = [](const char* partitions) {
    return Limits::parse(
        "MaxArraySize            = 1001\nSchedulerParameters = bf_window=9,max_array_tasks=300\n",
        "big 64 512000 infinite\nshort* 16+ 64000+ 1-02:30:00\nshorter 2 1 5:00\n", partitions);
  };
  EXPECT_THAT(in(""), FieldsAre(300, 16, 64000, 1590));
  EXPECT_THAT(in("big"), FieldsAre(300, 64, 512000, HUGE_VAL));
  EXPECT_THAT(in("shorter"), FieldsAre(300, 2, 0, 5));
  EXPECT_THAT(in("shorter,short"), FieldsAre(300, 16, 64000, 1590));
  EXPECT_THAT(Limits::parse("MaxArraySize = 4\n", "", ""), FieldsAre(4, 1, 0, HUGE_VAL));
}

TEST(SlurmAnswers, ThePartitionIsFoundInEachSpelling) {
  for (const char* option : {"--partition=long", "--part=long", "-plong", "-p long"})
    EXPECT_EQ(SbatchOptions({"-pfirst", option, "--parsable"}).partitions(), "long") << option;
  EXPECT_THROW(SbatchOptions({"-a0-3"}), Error);
}

TEST(SlurmAnswers, TheQueueKeepsBlanksAndBarsInItsFields) {
  const Queue queue = parse_queue(
      "CLUSTER: x\n7_1|PENDING|launch failed requeued held|/a b|\xff/task.sh\n"
      "8_N/A|TIMEOUT|TimeLimit|(null)\n");
  EXPECT_EQ(queue.size(), 2);
  EXPECT_THAT(queue.at("7_1"), FieldsAre(Listed::State::waiting, "PENDING",
                                         "launch failed requeued held", "/a b|\xff/task.sh"));
  EXPECT_TRUE(queue.at("8_N/A").has_ended());
  EXPECT_EQ(job_id_in("Welcome to the cluster\n12;other\n"), "12");
  EXPECT_EQ(job_id_in("Welcome\n"), "");
}

TEST(SlurmAnswers, OnlyALimitOnOneJobIsHopeless) {
  for (const char* reason : {"AssocMaxWallDurationPerJobLimit", "QOSMaxMemoryPerJob",
                             "QOSMaxCpuPerNode", "QOSMinGRES", "PartitionTimeLimit"})
    EXPECT_EQ(prospect_of(reason), Prospect::never_starts) << reason;
  for (const char* reason :
       {"QOSMaxJobsPerUserLimit", "QOSMaxCpuPerUserLimit", "AssocGrpCpuLimit", "AssocMaxJobsLimit",
        "PartitionDown", "ReqNodeNotAvail, Reserved for maintenance", "JobHeldUser"})
    EXPECT_EQ(prospect_of(reason), Prospect::unclear) << reason;
  EXPECT_EQ(prospect_of("launch_failed_requeued_held"), Prospect::launch_failed);
  EXPECT_EQ(prospect_of("Resources"), Prospect::its_turn_comes);
}

TEST(SlurmAnswers, FaultsThatPassAreToldFromThoseThatStay) {
  const std::string policy =
      "\nJob violates accounting/QOS policy (job submit limit, user's size and/or time limits)";
  EXPECT_EQ(fault_in("Zero Bytes were transmitted or received"), Fault::controller);
  EXPECT_EQ(fault_in("Slurm backup controller in standby mode"), Fault::controller);
  EXPECT_EQ(fault_in("Resource temporarily unavailable"), Fault::queue_full);
  EXPECT_EQ(fault_in("AssocGrpSubmitJobsLimit" + policy), Fault::queue_full);
  EXPECT_EQ(fault_in("Unexpected missing socket error"), Fault::controller);
  EXPECT_EQ(fault_in("Required partition not available (inactive or drain)"), Fault::queue_full);
  EXPECT_EQ(fault_in(policy), Fault::queue_full);
  EXPECT_EQ(fault_in("QOSMaxWallDurationPerJobLimit" + policy), Fault::request);
  EXPECT_EQ(fault_in("Invalid partition name specified"), Fault::request);
}

}  // namespace
}  // namespace reprove::slurm

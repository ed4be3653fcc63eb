#include "reprove/harness/base/provenance.hpp"

#include <gmock/gmock.h>

namespace reprove {
namespace {

TEST(Provenance, AProcessorWithoutAModelNameIsStillTold) {
  EXPECT_EQ(cpu_model("cpu family\t: 25\nmodel name\t: AMD EPYC\n"), "AMD EPYC");
  const std::string core = "processor\t: 0\nCPU implementer\t: 0x41\nCPU part\t: ";
  EXPECT_EQ(cpu_model(core + "0xd0c\n\n" + core + "0xd0c\n"), "Arm implementer 0x41 part 0xd0c");
  EXPECT_EQ(cpu_model(core + "0xd05\n\n" + core + "0xd0b\n"),
            "Arm implementer 0x41 part 0xd05+0xd0b");
  EXPECT_EQ(cpu_model("processor\t: 0\ncpu\t\t: POWER9\n"), "POWER9");
  EXPECT_EQ(cpu_model(""), "unknown");
}

}  // namespace
}  // namespace reprove

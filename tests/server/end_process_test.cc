#include "server/end_process.h"

#include <cstdio>
#include <cstdlib>

#include "gtest/gtest.h"

namespace fabsched::server {
namespace {

void EndWithBufferedTextAndAnExitHandler() {
  std::FILE* const buffered = fdopen(STDERR_FILENO, "w");
  std::fputs("last words", buffered);
  std::atexit(std::abort);
  EndProcess(3);
}

TEST(EndProcess, FlushesOutputAndRunsNoExitHandler) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  EXPECT_EXIT(EndWithBufferedTextAndAnExitHandler(), testing::ExitedWithCode(3), "last words");
}

}  // namespace
}  // namespace fabsched::server

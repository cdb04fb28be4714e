#include "gmock/gmock.h"
#include "server/end_process.h"

int main(int argc, char** argv) {
  testing::InitGoogleMock(&argc, argv);
  fabsched::server::EndProcess(RUN_ALL_TESTS());
}

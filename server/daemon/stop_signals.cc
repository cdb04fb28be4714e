#include "server/daemon/stop_signals.h"

#include <semaphore.h>

#include <csignal>

namespace fabsched::server {
namespace {

// Posting to a semaphore is one of the few things that a handler may do.
sem_t untaken_signals;

}  // namespace

// Blocking them for sigwait would not do: a library can start a thread before main, as OpenBLAS
// does under Clp, and a signal that reached that thread would end the process.
void CatchStopSignals() {
  sem_init(&untaken_signals, /*pshared=*/0, /*value=*/0);
  struct sigaction action = {};
  action.sa_handler = [](int /*number*/) { sem_post(&untaken_signals); };
  action.sa_flags = SA_RESTART;
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGTERM, SIGINT}) {
    sigaction(number, &action, nullptr);
    sigaddset(&signals, number);
  }
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);  // A mask is inherited from the parent.
}

void AwaitStopSignal() {
  while (sem_wait(&untaken_signals) != 0) {
    // Some signal has interrupted the wait.
  }
}

bool TakeStopSignal() { return sem_trywait(&untaken_signals) == 0; }

}  // namespace fabsched::server

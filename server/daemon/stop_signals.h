// SIGTERM and SIGINT, whichever thread the kernel gives them to.
#pragma once

namespace fabsched::server {

// From now on they no longer end the process, but wait to be taken.
void CatchStopSignals();

// Takes one, and waits for it if none has come.
void AwaitStopSignal();

// Takes one if it has come.
bool TakeStopSignal();

}  // namespace fabsched::server

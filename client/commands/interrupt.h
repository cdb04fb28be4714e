#pragma once

namespace fabsched::client {

// From now on, SIGINT and SIGTERM only make Interrupted() true. Another signal, two seconds or more
// after the first, ends the process as usual.
void CatchInterrupts();

bool Interrupted();

}  // namespace fabsched::client

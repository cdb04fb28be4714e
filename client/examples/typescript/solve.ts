// Streams schedules for a small problem. Usage: solve HOST:PORT
import { create } from "@bufbuild/protobuf";
import { type Client, Code, ConnectError, createClient } from "@connectrpc/connect";
import { createGrpcTransport, Http2SessionManager } from "@connectrpc/connect-node";
import {
  SchedulerService,
  type SolveRequest,
  SolveRequestSchema,
  StopReason,
} from "./fabsched/v1/scheduler_service_pb.js";

type Scheduler = Client<typeof SchedulerService>;

function makeRequest(capacity: number, seconds: bigint): SolveRequest {
  const jobs = Array.from({ length: 60 }, (_, i) => ({
    id: `L${i}`,
    stageTimes: [1 + (i % 7), 1 + (i % 9)],
    size: 1 + (i % 3),
    deteriorationRate: (i % 10) / 10,
  }));
  const stages = [2, 3].map((machineCount) => ({ capacity, machineCount }));
  return create(SolveRequestSchema, {
    problem: { stages, jobs },
    options: { timeLimit: { seconds } },
  });
}

async function stream(scheduler: Scheduler): Promise<void> {
  for await (const { schedule, gap, stopReason } of scheduler.solve(makeRequest(6, 1n))) {
    console.log(`makespan ${schedule?.makespan.toFixed(3)}, gap ${(100 * gap).toFixed(1)}%`);
    if (stopReason !== StopReason.UNSPECIFIED) console.log("ended with", StopReason[stopReason]);
  }
}

// Every response stands alone, so hang up as soon as one is good enough.
async function cancel(scheduler: Scheduler): Promise<void> {
  const call = new AbortController();
  try {
    for await (const first of scheduler.solve(makeRequest(6, 60n), { signal: call.signal })) {
      if (call.signal.aborted) continue;
      call.abort();
      console.log(`cancelled with ${first.schedule?.batches.length} batches in hand`);
    }
  } catch (error) {
    if (ConnectError.from(error).code !== Code.Canceled) throw error;
  }
}

async function handleError(scheduler: Scheduler): Promise<void> {
  try {
    for await (const response of scheduler.solve(makeRequest(2, 1n))) console.log(response);
  } catch (error) {
    if (!(error instanceof ConnectError) || error.code !== Code.InvalidArgument) throw error;
    console.log("refused:", error.rawMessage);
  }
}

if (process.argv.length !== 3) {
  console.error("Usage: solve HOST:PORT");
  process.exit(1);
}
const baseUrl = `http://${process.argv[2]}`;
const sessionManager = new Http2SessionManager(baseUrl);
const transport = createGrpcTransport({ baseUrl, sessionManager, defaultTimeoutMs: 120_000 });
const scheduler = createClient(SchedulerService, transport);
try {
  await stream(scheduler);
  await cancel(scheduler);
  await handleError(scheduler);
} finally {
  sessionManager.abort();
}

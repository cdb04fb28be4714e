import com.google.protobuf.Duration;
import fabsched.v1.Job;
import fabsched.v1.Problem;
import fabsched.v1.SchedulerServiceGrpc;
import fabsched.v1.SolveOptions;
import fabsched.v1.SolveRequest;
import fabsched.v1.SolveResponse;
import fabsched.v1.Stage;
import fabsched.v1.StopReason;
import io.grpc.Channel;
import io.grpc.Context;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.netty.NettyChannelBuilder;
import java.util.Iterator;
import java.util.concurrent.TimeUnit;

/** Streams schedules for a small problem. Usage: solve HOST:PORT */
public final class Solve {
  private Solve() {}

  private static SolveRequest makeRequest(int capacity, long seconds) {
    Problem.Builder problem =
        Problem.newBuilder()
            .addStages(Stage.newBuilder().setCapacity(capacity).setMachineCount(2))
            .addStages(Stage.newBuilder().setCapacity(capacity).setMachineCount(3));
    for (int i = 0; i < 60; i++) {
      problem.addJobs(
          Job.newBuilder()
              .setId("L" + i)
              .addStageTimes(1 + i % 7)
              .addStageTimes(1 + i % 9)
              .setSize(1 + i % 3)
              .setDeteriorationRate(i % 10 / 10.0));
    }
    SolveOptions.Builder options =
        SolveOptions.newBuilder().setTimeLimit(Duration.newBuilder().setSeconds(seconds));
    return SolveRequest.newBuilder().setProblem(problem).setOptions(options).build();
  }

  private static Iterator<SolveResponse> solve(Channel channel, SolveRequest request) {
    return SchedulerServiceGrpc.newBlockingStub(channel)
        .withDeadlineAfter(2, TimeUnit.MINUTES)
        .solve(request);
  }

  private static void stream(Channel channel) {
    solve(channel, makeRequest(6, 1)).forEachRemaining(Solve::print);
  }

  private static void print(SolveResponse response) {
    System.out.printf(
        "makespan %.3f, gap %.1f%%%n",
        response.getSchedule().getMakespan(), 100 * response.getGap());
    if (response.getStopReason() != StopReason.STOP_REASON_UNSPECIFIED) {
      System.out.println("ended with " + response.getStopReason());
    }
  }

  /** Every response stands alone, so hang up as soon as one is good enough. */
  private static void cancel(Channel channel) throws Exception {
    SolveResponse first;
    // Closing the context cancels the call.
    try (Context.CancellableContext context = Context.current().withCancellation()) {
      first = context.call(() -> solve(channel, makeRequest(6, 60)).next());
    }
    int batches = first.getSchedule().getBatchesCount();
    System.out.println("cancelled with " + batches + " batches in hand");
  }

  private static void handleError(Channel channel) {
    try {
      solve(channel, makeRequest(2, 1)).forEachRemaining(Solve::print);
    } catch (StatusRuntimeException error) {
      if (error.getStatus().getCode() != Status.Code.INVALID_ARGUMENT) {
        throw error;
      }
      System.out.println("refused: " + error.getStatus().getDescription());
    }
  }

  public static void main(String[] args) throws Exception {
    if (args.length != 1) {
      System.err.println("Usage: solve HOST:PORT");
      System.exit(1);
    }
    ManagedChannel channel =
        NettyChannelBuilder.forTarget(args[0])
            .usePlaintext()
            .maxInboundMessageSize(128 << 20) // The default of 4 MiB holds about 30,000 steps.
            .build();
    try {
      stream(channel);
      cancel(channel);
      handleError(channel);
    } finally {
      channel.shutdownNow();
    }
  }
}

// Solve streams schedules for a small problem. Usage: solve HOST:PORT
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	_ "google.golang.org/grpc/health" // Without it, the service config's health check is ignored.
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/types/known/durationpb"

	api "fabsched/v1"
)

func makeRequest(capacity int32, limit time.Duration) *api.SolveRequest {
	problem := &api.Problem{Stages: []*api.Stage{
		{Capacity: capacity, MachineCount: 2},
		{Capacity: capacity, MachineCount: 3},
	}}
	for i := int32(0); i < 60; i++ {
		problem.Jobs = append(problem.Jobs, &api.Job{
			Id:                fmt.Sprint("L", i),
			StageTimes:        []float64{float64(1 + i%7), float64(1 + i%9)},
			Size:              1 + i%3,
			DeteriorationRate: float64(i%10) / 10,
		})
	}
	options := &api.SolveOptions{TimeLimit: durationpb.New(limit)}
	return &api.SolveRequest{Problem: problem, Options: options}
}

func stream(ctx context.Context, scheduler api.SchedulerServiceClient, request *api.SolveRequest) error {
	call, err := scheduler.Solve(ctx, request)
	if err != nil {
		return err
	}
	for {
		response, err := call.Recv()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		fmt.Printf("makespan %.3f, gap %.1f%%\n", response.Schedule.Makespan, 100*response.Gap)
		if response.StopReason != api.StopReason_STOP_REASON_UNSPECIFIED {
			fmt.Println("ended with", response.StopReason)
		}
	}
}

// Every response stands alone, so hang up as soon as one is good enough.
func cancel(ctx context.Context, scheduler api.SchedulerServiceClient) error {
	ctx, hangUp := context.WithCancel(ctx)
	defer hangUp()
	call, err := scheduler.Solve(ctx, makeRequest(6, time.Minute))
	if err != nil {
		return err
	}
	first, err := call.Recv()
	if err != nil {
		return err
	}
	fmt.Println("cancelled with", len(first.Schedule.Batches), "batches in hand")
	return nil
}

func handleError(ctx context.Context, scheduler api.SchedulerServiceClient) error {
	err := stream(ctx, scheduler, makeRequest(2, time.Second))
	if status.Code(err) != codes.InvalidArgument {
		return err
	}
	fmt.Println("refused:", status.Convert(err).Message())
	return nil
}

// Debian's grpc-go 1.33 follows the retry policy only with GRPC_GO_RETRY=on in the environment.
func dial(address string) (*grpc.ClientConn, error) {
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	config, err := os.ReadFile(filepath.Join(filepath.Dir(program), "service_config.json"))
	if err != nil {
		return nil, err
	}
	return grpc.Dial(address, grpc.WithInsecure(), grpc.WithDefaultServiceConfig(string(config)),
		// The default of 4 MiB holds about 30,000 steps.
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(128<<20)))
}

func run(address string) error {
	connection, err := dial(address)
	if err != nil {
		return err
	}
	defer connection.Close()
	scheduler := api.NewSchedulerServiceClient(connection)
	ctx, release := context.WithTimeout(context.Background(), 2*time.Minute)
	defer release()

	if err := stream(ctx, scheduler, makeRequest(6, time.Second)); err != nil {
		return err
	}
	if err := cancel(ctx, scheduler); err != nil {
		return err
	}
	return handleError(ctx, scheduler)
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("Usage: solve HOST:PORT")
	}
	if err := run(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

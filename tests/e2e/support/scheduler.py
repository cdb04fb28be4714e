"""The service as a Python program calls it. It needs the generated stubs on the path."""

import unittest

import grpc
from google.protobuf import json_format

from fabsched.v1 import scheduler_service_pb2 as api
from fabsched.v1.scheduler_service_pb2_grpc import SchedulerServiceStub
from support.processes import EXAMPLE, ROOT


def connect(test: unittest.TestCase, target: str, retries: bool = False) -> SchedulerServiceStub:
    """Uses the shipped service config, on connections of its own."""
    options = [
        ("grpc.service_config", (ROOT / "proto" / "service_config.json").read_text()),
        ("grpc.enable_retries", int(retries)),
        ("grpc.enable_http_proxy", 0),
        ("grpc.use_local_subchannel_pool", 1),
        ("grpc.initial_reconnect_backoff_ms", 100),
    ]
    return SchedulerServiceStub(test.enterContext(grpc.insecure_channel(target, options)))


def make_request(milliseconds: int | None) -> api.SolveRequest:
    request = api.SolveRequest()
    json_format.Parse(EXAMPLE.read_text(), request.problem)
    if milliseconds is not None:
        request.options.time_limit.FromMilliseconds(milliseconds)
    return request

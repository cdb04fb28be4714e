"""Stands in for the DNS of Docker or Kubernetes."""

import socket
import socketserver
import struct
import threading

HEADER_BYTES = 12
TYPE_A = 1
AUTHORITATIVE_ANSWER = 0x8580
POINTER_TO_QUESTION = 0xC000 + HEADER_BYTES


class NameServer(socketserver.UDPServer):
    """Answers any name with the addresses in `hosts`."""

    def __init__(self, test):
        super().__init__(("127.0.0.1", 0), None)
        self.address = "{}:{}".format(*self.server_address)
        self.hosts = []
        threading.Thread(target=self.serve_forever).start()
        test.addCleanup(self.server_close)
        test.addCleanup(self.shutdown)

    def finish_request(self, request, client_address):
        query, channel = request
        name_end = query.index(0, HEADER_BYTES) + 1
        (record_type,) = struct.unpack_from("!H", query, name_end)
        hosts = list(self.hosts) if record_type == TYPE_A else []
        header = query[:2] + struct.pack("!5H", AUTHORITATIVE_ANSWER, 1, len(hosts), 0, 0)
        question = query[HEADER_BYTES:name_end + 4]
        record = struct.pack("!3HIH", POINTER_TO_QUESTION, TYPE_A, 1, 1, 4)
        answers = b"".join(record + socket.inet_aton(host) for host in hosts)
        channel.sendto(header + question + answers, client_address)

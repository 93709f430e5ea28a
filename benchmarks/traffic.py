"""Traffic that checks every byte that comes back. Run as a program, it is the echo server at the far end."""
import random
import socket
import socketserver
import threading
import time

ECHO_PORT = 7


class Load(threading.Thread):
    """Repeats a step until it is stopped, or first fails."""

    def __init__(self, name):
        super().__init__(name=name, daemon=True)
        self.random = random.Random(name)
        self.stopping = threading.Event()
        self.failure = None
        self.steps = self.bytes = 0

    def run(self):
        try:
            while not self.stopping.wait(self.rest):
                self.step()
                self.steps += 1
        except Exception as failure:
            self.failure = failure

    def echo(self, link, size):
        sent, received = self.random.randbytes(size), bytearray()
        link.sendall(sent)
        while len(received) < size:
            received += link.recv(size - len(received)) or self.fail("the connection ended")
        if received != sent:
            self.fail("other bytes came back")
        self.bytes += size

    def fail(self, why):
        raise ConnectionError(why)


class Stream(Load):
    """One connection for the whole run."""
    rest = 0.005

    def __init__(self, name, connect):
        super().__init__(name)
        self.link = connect()

    def step(self):
        self.echo(self.link, self.random.randint(1, 1 << 16))

    def __str__(self):
        return f"{self.bytes / 2**20:.0f} MiB each way on one connection"


class Visits(Load):
    """A new connection for each step, none of which may be refused."""
    rest = 0.005

    def __init__(self, name, connect):
        super().__init__(name)
        self.connect = connect

    def step(self):
        with self.connect() as link:
            self.echo(link, self.random.randint(1, 2000))
            link.shutdown(socket.SHUT_WR)
            if link.recv(1):
                self.fail("too many bytes came back")

    def __str__(self):
        return f"{self.steps} connections"


class Pulse(Load):
    """Datagrams, whose longest silence shows for how long a path pauses."""
    rest = 0.01

    def __init__(self, name, address):
        super().__init__(name)
        self.link = socket.socket(type=socket.SOCK_DGRAM)
        self.link.connect(address)
        self.link.settimeout(0.02)
        self.heard = time.monotonic()
        self.longest_pause = 0

    def step(self):
        self.link.send(b"pulse")
        try:
            answered = self.link.recv(16)
        except TimeoutError:
            answered = False
        self.longest_pause = max(self.longest_pause, time.monotonic() - self.heard)
        if answered:
            self.heard = time.monotonic()

    def __str__(self):
        return f"longest pause {self.longest_pause * 1000:.0f} ms"


def direct(host, port):
    return lambda: socket.create_connection((host, port), timeout=60)


def through_socks(port, host):
    def connect():
        link = direct("127.0.0.1", port)()
        link.sendall(b"\5\1\0\5\1\0\1" + socket.inet_aton(host) + ECHO_PORT.to_bytes(2, "big"))
        with link.makefile("rb") as replies:
            if (reply := replies.read(12))[:4] != b"\5\0\5\0":
                raise ConnectionError(f"the SOCKS server answered {reply}")
        return link
    return connect


class EchoStream(socketserver.BaseRequestHandler):
    def handle(self):
        while received := self.request.recv(1 << 16):
            self.request.sendall(received)


class EchoDatagram(socketserver.BaseRequestHandler):
    def handle(self):
        self.request[1].sendto(self.request[0], self.client_address)


if __name__ == "__main__":
    threading.Thread(target=socketserver.UDPServer(("", ECHO_PORT), EchoDatagram).serve_forever, daemon=True).start()
    socketserver.TCPServer.request_queue_size = 128
    socketserver.ThreadingTCPServer(("", ECHO_PORT), EchoStream).serve_forever()

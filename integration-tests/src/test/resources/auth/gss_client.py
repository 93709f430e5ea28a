"""An RFC 1961 client on MIT Kerberos. It prints the level agreed, and what happened."""

import argparse
import os
import random
import socket
import struct

import gssapi

AUTHENTICATION, LEVEL, DATA = 1, 2, 3
CONNECT, BIND, ASSOCIATE = 1, 2, 3
LOOPBACK = "127.0.0.1"


def frame(kind, token):
    return struct.pack(">BBH", 1, kind, len(token)) + token


def address(port):
    return b"\1" + socket.inet_aton(LOOPBACK) + struct.pack(">H", port)


class Refused(Exception):
    pass


class Session:
    def __init__(self, port, level, service, nec):
        self.socket = socket.create_connection((LOOPBACK, port), 60)
        self.input = self.socket.makefile("rb")
        self.sent = []
        self.context = gssapi.SecurityContext(name=gssapi.Name(service + "@localhost", gssapi.NameType.hostbased_service),
                                              flags=[gssapi.RequirementFlag.mutual_authentication,
                                                     gssapi.RequirementFlag.replay_detection])
        self.write(b"\5\1\1")
        assert self.input.read(2) == b"\5\1"
        self.write(frame(AUTHENTICATION, self.context.step()))
        self.context.step(self.token(AUTHENTICATION))
        self.write(frame(LEVEL, bytes([level]) if nec else self.context.wrap(bytes([level]), False).message))
        answer = self.token(LEVEL)
        (self.level,) = answer if nec else self.context.unwrap(answer).message

    def write(self, data):
        self.sent.append(data)
        self.socket.sendall(data)

    def token(self, kind):
        header = self.input.read(2)
        if header == b"\1\xff":
            raise Refused("aborted")
        assert header == bytes([1, kind])
        return self.input.read(int.from_bytes(self.input.read(2), "big"))

    def seal(self, data):
        return frame(DATA, self.context.wrap(data, self.level == 2).message) if self.level else data

    def open(self, token):
        unwrapped = self.context.unwrap(token)
        assert unwrapped.encrypted == (self.level == 2)
        return unwrapped.message

    def receive(self, size):
        data = b"" if self.level else self.input.read(size)
        while len(data) < size:
            data += self.open(self.token(DATA))
        return data

    def request(self, command, port):
        self.write(self.seal(bytes([5, command, 0]) + address(port)))
        return self.reply()

    def reply(self):
        reply = self.receive(10)
        if reply[1]:
            raise Refused(f"reply {reply[1]}")
        return int.from_bytes(reply[8:], "big")

    def fate(self):
        try:
            return "answered" if self.input.read(1) else "closed"
        except ConnectionResetError:
            return "closed"


def stream(session):
    session.request(CONNECT, 7)
    for size in (1, 60_000, 1000, 60_000):
        data = random.Random(size).randbytes(size)
        session.write(session.seal(data))
        assert session.receive(size) == data
    return "echoed"


def crew(session):
    session.request(CONNECT, 81)
    return "connected"


def bind(session):
    caller = socket.create_connection((LOOPBACK, session.request(BIND, 0)), 60)
    session.reply()
    caller.sendall(b"hello")
    return session.receive(5).decode()


def datagrams(session):
    """Loses one, repeats one, and spoils one."""
    udp = socket.socket(type=socket.SOCK_DGRAM)
    udp.settimeout(60)
    udp.bind((LOOPBACK, 0))
    udp.connect((LOOPBACK, session.request(ASSOCIATE, udp.getsockname()[1])))
    _, first, spoilt, last = (session.seal(b"\0\0\0" + address(7) + word) for word in (b"lost", b"first", b"spoilt", b"last"))
    for datagram in (first, first, spoilt[:-1] + bytes([spoilt[-1] ^ 1]), last):
        udp.send(datagram)
    return " ".join(session.open(udp.recv(2000)[4:])[10:].decode() for _ in range(2))


def after_one_message(session, send_next):
    session.request(CONNECT, 7)
    session.write(session.seal(b"once"))
    assert session.receive(4) == b"once"
    session.write(send_next())
    return session.fate()


def repeated(session):
    return after_one_message(session, lambda: session.sent[-1])


def skipped(session):
    return after_one_message(session, lambda: [session.seal(b"dropped"), session.seal(b"next")][1])


def unencrypted(session):
    return after_one_message(session, lambda: frame(DATA, session.context.wrap(b"plain", False).message))


def replayed(session):
    again = socket.create_connection(session.socket.getpeername(), 60)
    again.sendall(session.sent[0] + session.sent[1])
    return again.makefile("rb").read(4).hex()


parser = argparse.ArgumentParser()
parser.add_argument("port", type=int)
parser.add_argument("level", type=int)
parser.add_argument("scenario")
parser.add_argument("--service", default="rcmd")
parser.add_argument("--nec", action="store_true")
parser.add_argument("--tickets")
options = parser.parse_args()
if options.tickets:
    os.environ["KRB5CCNAME"] = options.tickets
try:
    chosen = Session(options.port, options.level, options.service, options.nec)
    print(chosen.level, globals()[options.scenario](chosen))
except Refused as refusal:
    print(refusal)

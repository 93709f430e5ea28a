"""Sends the same seeded requests to `croft sockd` and to danted, under the same seeded rules, and compares verdicts.

Usage: against_dante.py CROFT SEED RULE-SETS. Run it as root, in new network and mount namespaces and a scratch folder.
"""
import contextlib
import os
import random
import signal
import socket
import struct
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

OURS, DANTES = 1080, 1081
PATIENCE = 60
CLIENTS = ["127.0.0.9", "127.0.1.9", "127.1.0.9"]
HOSTS = {"127.0.0.2": "shop.test", "127.0.1.2": "www.shop.test", "127.1.0.2": "other.test"}
OPEN_PORTS, CLOSED_PORT = [80, 443, 7000], 7001
SOURCES = ["0/0", "0/0", "0.0.0.0/0", "127.0.0.0/16", "127.0.1.0/24", "127.1.0.9/32"]
TARGETS = SOURCES[:5] + ["127.0.0.2/31", "127.0.0.1/32", "::/0", "lo", "shop.test", ".shop.test", ".test"]
PORTS = [""] * 6 + [f"port {operator} 443" for operator in "= != < <= > >= eq ne lt le gt ge".split()] + [
    "port 80-443", "port 444 - 7000", "port = http"]
PASSWORD_HASH = subprocess.check_output(["openssl", "passwd", "-1", "open"], text=True).strip()


def rules(chance):
    def kind():
        return chance.choice(["pass", "pass", "block"])

    def socks_rule():
        conditions = chance.sample([
            "command: " + " ".join(chance.sample(["connect", "bind", "bindreply", "udpassociate"], 2)),
            "protocol: " + chance.choice(["tcp", "udp"]),
            "proxyprotocol: " + chance.choice(["socks_v4", "socks_v5"]),
            "socksmethod: " + chance.choice(["none", "username"]),
            "user: " + chance.choice(["alice", "bob"]),
            "group: staff"], chance.choice([0, 0, 1]))
        return "\n".join([f"socks {kind()} {{ from: {chance.choice(SOURCES)}",
                          f"to: {chance.choice(TARGETS)} {chance.choice(PORTS)}", *conditions, "}"])

    return "\n".join([
        f"client {kind()} {{ from: {chance.choice(SOURCES[4:])} to: 0/0 }}",
        "client pass { from: 0/0 to: 0/0 }",
        *(socks_rule() for _ in range(7)),
        f"socks {kind()} {{ from: 0/0 to: 0/0 }}\n"])


def request(chance):
    version = chance.choice([4, 5, 5, 5])
    host = chance.choice([*HOSTS, "127.0.0.1", "127.0.0.3"] + (list(HOSTS.values()) if version == 5 else []))
    return dict(version=version, command=chance.choice(["connect"] * 4 + ["bind", "udp"][:version - 3]),
                client=chance.choice(CLIENTS), host=host, port=chance.choice([*OPEN_PORTS, CLOSED_PORT]),
                login=chance.choice([None, None, "alice open", "bob open", "bob open", "alice shut"]))


def take(link, count):
    data = link.recv(count, socket.MSG_WAITALL)
    if len(data) < count:
        raise ConnectionError()
    return data


def counted(text):
    return bytes([len(text)]) + text.encode()


def verdict(server, version, command, client, host, port, login):
    if command != "connect":
        host, port = "0.0.0.0", 0
    code = ["connect", "bind", "udp"].index(command) + 1
    with socket.create_connection(("127.0.0.1", server), PATIENCE, (client, 0)) as link:
        def reply():
            data = take(link, 8 if version == 4 else 10)
            return data[1], struct.unpack(">H", data[2:4] if version == 4 else data[8:])[0]

        try:
            if version == 4:
                link.sendall(struct.pack(">BBH", 4, code, port) + socket.inet_aton(host) + b"\0")
            else:
                link.sendall(b"\5\1\2" if login else b"\5\1\0")
                if take(link, 2) == b"\5\2":
                    link.sendall(b"\1" + b"".join(map(counted, login.split())))
                    if take(link, 2)[1]:
                        return "login refused"
                address = b"\1" + socket.inet_aton(host) if host[0].isdigit() else b"\3" + counted(host)
                link.sendall(bytes([5, code, 0]) + address + struct.pack(">H", port))
            answer, bound = reply()
            if command == "bind" and answer in (0, 90):
                with socket.create_connection(("127.0.0.1", bound), PATIENCE, ("127.0.1.2", 0)):
                    return f"bindreply {reply()[0]}"
            return f"{command} {answer}"
        except ConnectionError:
            return "dropped"


def replace_system_files():
    for name, text in {
        "hosts": "".join(f"{address} {name}\n" for address, name in HOSTS.items()),
        "nsswitch.conf": "".join(f"{table}: files\n" for table in ["hosts", "passwd", "shadow", "group", "services"]),
        "passwd": "".join(f"{user}:x:{uid}:{uid}::/:/bin/sh\n"
                          for user, uid in [("root", 0), ("alice", 4000), ("bob", 4001), ("nobody", 65534)]),
        "shadow": "".join(f"{user}:{PASSWORD_HASH}:19000:0:99999:7:::\n" for user in ["alice", "bob"]),
        "group": "root:x:0:\nstaff:x:50:alice\n",
    }.items():
        Path(name).write_text(text)
        subprocess.run(["mount", "--bind", name, "/etc/" + name], check=True)


def configure(port, text):
    Path(f"{port}.conf").write_text("\n".join([
        "logoutput: stderr", f"internal: 127.0.0.1 port = {port}", "external: 127.0.0.1", "socksmethod: username none",
        "user.privileged: root", "user.unprivileged: nobody", text]))
    return os.path.abspath(f"{port}.conf")


@contextlib.contextmanager
def running(port, *command):
    """Dante signals its whole process group, so each server gets a session of its own."""
    with open(f"{port}.log", "w") as log:
        server = subprocess.Popen(command, stdout=log, stderr=log, start_new_session=True)
    try:
        yield server
    finally:
        os.killpg(server.pid, signal.SIGKILL)
        server.wait()


def await_log(port, text, times=1):
    deadline = time.monotonic() + PATIENCE
    while (log := Path(f"{port}.log").read_text()).count(text) < times:
        if time.monotonic() > deadline:
            sys.exit(f"no '{text}' in:\n{log}")
        time.sleep(0.01)


def main(croft, seed, rule_sets):
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
    replace_system_files()
    chance, seen, differences = random.Random(seed), Counter(), 0
    with contextlib.ExitStack() as stack:
        for port in OPEN_PORTS:
            stack.enter_context(socket.create_server(("0.0.0.0", port), backlog=4096))
        ours = stack.enter_context(running(OURS, croft, "sockd", "-f", configure(OURS, "")))
        await_log(OURS, "listening")
        for turn in range(int(rule_sets)):
            text = rules(chance)
            configure(OURS, text)
            ours.send_signal(signal.SIGHUP)
            dantes = DANTES + turn
            with running(dantes, "danted", "-p", "danted.pid", "-f", configure(dantes, text)):
                await_log(OURS, "reloaded", turn + 1)
                await_log(dantes, "running")
                for asked in [request(chance) for _ in range(40)]:
                    got, wanted = verdict(OURS, **asked), verdict(dantes, **asked)
                    seen[wanted] += 1
                    if got != wanted:
                        differences += 1
                        print(f"{dantes}.conf: {asked}: ours '{got}', Dante's '{wanted}'")
    print(f"{seen.total()} requests, {differences} differences:", dict(sorted(seen.items())))
    return min(differences, 1)


sys.exit(main(*sys.argv[1:]))

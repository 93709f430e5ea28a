"""What the relay and SOCKS benchmarks share: nginx on loopback, interleaved rounds, and idle connections."""
import contextlib
import os
import resource
import socket
import statistics
import sys
from pathlib import Path

from harness import await_that, isolate, mebibytes, run, spawn

WEB_PORT = 8080
SPARE_DESCRIPTORS = 200


def serve(port, *words):
    """Starts a server, and waits until it listens."""
    process = spawn(*words)
    await_that(lambda: run("ss", "-Hltn", f"sport = :{port}"), words[0])
    return process


def enter(tools):
    """Moves into a new network namespace and a temporary folder, and starts nginx there."""
    isolate(["nginx", *tools])
    folder = os.getcwd()
    Path("nginx.conf").write_text(f"""
        daemon off; master_process off; pid {folder}/nginx.pid; error_log {folder}/log;
        events {{ worker_connections 16000; }}
        http {{ access_log off; sendfile on; keepalive_requests 1000000000; client_header_timeout 600s;
                server {{ listen 127.0.0.1:{WEB_PORT} backlog=4096; root {folder}; location = / {{ return 200 ok; }} }} }}
        """)
    serve(WEB_PORT, "nginx", "-e", "stderr", "-c", f"{folder}/nginx.conf")


def compare(title, measure, contenders, rounds):
    """Measures each contender in turn, after a round to warm up. The first is ours. Returns the medians."""
    figures = {name: [] for name in contenders}
    for _ in range(rounds + 1):
        for name, contender in contenders.items():
            figures[name].append(measure(contender))
    medians = {name: statistics.median(values[1:]) for name, values in figures.items()}
    ours = next(iter(medians.values()))
    print(title)
    for name, values in figures.items():
        print(f"  {name:28} {medians[name]:8.0f}   ours is {ours / medians[name]:.2f} times"
              f"   (first {values[0]:.0f}, then {min(values[1:]):.0f} to {max(values[1:]):.0f})", flush=True)
    return medians


def hold(name, process, port, greet=lambda link: None):
    """Holds 10,000 connections through a server, or as many as its descriptors allow, and then uses each again."""
    count = min(10_000, (resource.getrlimit(resource.RLIMIT_NOFILE)[1] - SPARE_DESCRIPTORS) // 2)
    before = mebibytes(process)
    with contextlib.ExitStack() as held:
        links = []
        for _ in range(count):
            links.append(held.enter_context(socket.create_connection(("127.0.0.1", port), timeout=30)))
            greet(links[-1])
            fetch(links[-1])
        added = mebibytes(process) - before
        for link in links:
            fetch(link)
    print(f"{count} idle connections add {added:.0f} MiB to the {before:.0f} MiB of {name}", flush=True)


def fetch(link):
    link.sendall(b"GET / HTTP/1.1\r\nHost: benchmark\r\n\r\n")
    if not link.recv(4096).endswith(b"ok"):
        sys.exit("a held connection gave the wrong answer")

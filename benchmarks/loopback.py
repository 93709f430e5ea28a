"""What the relay and SOCKS benchmarks share: a network namespace of their own, servers in it, and interleaved rounds."""
import contextlib
import os
import resource
import shutil
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

CROFT = str(Path(__file__).resolve().parent.parent / "croft")
WEB_PORT = 8080
SPARE_DESCRIPTORS = 200

cleanup = contextlib.ExitStack()


def run(*words):
    done = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=600)
    if done.returncode != 0:
        sys.exit(f"{' '.join(words)} failed:\n{done.stdout[-2000:]}{done.stderr}")
    return done.stdout


def spawn(*words, **options):
    """Starts a program in a process group of its own, since Dante signals the whole of its group."""
    log = cleanup.enter_context(open("log", "ab"))
    process = subprocess.Popen(
        words, **{"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log, "process_group": 0, **options})
    cleanup.callback(process.wait)
    cleanup.callback(process.terminate)
    return process


def serve(port, *words):
    """Starts a server, and waits until it listens."""
    process, deadline = spawn(*words), time.monotonic() + 60
    while not run("ss", "-Hltn", f"sport = :{port}"):
        if process.poll() is not None or time.monotonic() > deadline:
            sys.exit(f"{words[0]} did not start:\n{Path('log').read_text()[-2000:]}")
        time.sleep(0.1)
    return process


def enter(tools):
    """Moves into a new network namespace and a temporary folder, and starts nginx there."""
    missing = [tool for tool in ["ip", "ss", "unshare", "nginx", *tools] if not shutil.which(tool)]
    if missing or os.geteuid() != 0:
        sys.exit("run this as root" + (f", with {', '.join(missing)} installed" if missing else ""))
    if "BENCHMARK_NAMESPACE" not in os.environ:
        run(CROFT, "--version")
        os.execvpe("unshare", ["unshare", "--net", *sys.argv], {**os.environ, "BENCHMARK_NAMESPACE": "1"})
    run("ip", "link", "set", "lo", "up")
    most = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))
    folder = cleanup.enter_context(tempfile.TemporaryDirectory())
    os.chmod(folder, 0o755)
    os.chdir(folder)
    os.environ["CROFT_HOME"] = f"{folder}/home"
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


def resident_mib(process):
    return int(Path(f"/proc/{process.pid}/statm").read_text().split()[1]) * resource.getpagesize() / 2**20


def hold(name, process, port, greet=lambda link: None):
    """Holds 10,000 connections through a server, or as many as its descriptors allow, and then uses each again."""
    count = min(10_000, (resource.getrlimit(resource.RLIMIT_NOFILE)[1] - SPARE_DESCRIPTORS) // 2)
    before = resident_mib(process)
    with contextlib.ExitStack() as held:
        links = []
        for _ in range(count):
            links.append(held.enter_context(socket.create_connection(("127.0.0.1", port), timeout=30)))
            greet(links[-1])
            fetch(links[-1])
        added = resident_mib(process) - before
        for link in links:
            fetch(link)
    print(f"{count} idle connections add {added:.0f} MiB to the {before:.0f} MiB of {name}", flush=True)


def fetch(link):
    link.sendall(b"GET / HTTP/1.1\r\nHost: benchmark\r\n\r\n")
    if not link.recv(4096).endswith(b"ok"):
        sys.exit("a held connection gave the wrong answer")

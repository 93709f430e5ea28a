"""What the network benchmarks share: running programs, and network namespaces that vanish with them."""
import contextlib
import os
import re
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
CROFT = str(CHECKOUT / "croft")

cleanup = contextlib.ExitStack()
signal.signal(signal.SIGTERM, lambda *_: sys.exit("stopped"))  # So that the servers are stopped too.


def run(*words, feed="", cwd=None):
    done = subprocess.run(words, input=feed, capture_output=True, text=True, cwd=cwd, timeout=600)
    if done.returncode != 0:
        sys.exit(f"{' '.join(words)[:200]} failed:\n{done.stdout[-2000:]}{done.stderr}")
    return done.stdout


def spawn(*words, log="log", **options):
    """Starts a program in a process group of its own, since Dante signals the whole of its group."""
    output = cleanup.enter_context(open(log, "ab"))
    process = subprocess.Popen(
        words, **{"stdin": subprocess.DEVNULL, "stdout": output, "stderr": output, "process_group": 0, **options})
    cleanup.callback(process.wait)
    cleanup.callback(process.terminate)
    return process


def await_that(condition, what, log="log"):
    deadline = time.monotonic() + 120
    while not condition():
        if time.monotonic() > deadline:
            sys.exit(f"gave up waiting for {what}:\n{Path(log).read_text()[-2000:]}")
        time.sleep(0.1)


def jdk_tool(name):
    return run("bash", "-c", 'source "$0" && printf %s "$JAVA_HOME"', str(CHECKOUT / "scripts/find-jdk.sh")) + "/bin/" + name


def mebibytes(process, field="VmRSS"):
    return int(re.search(rf"{field}:\s+(\d+)", Path(f"/proc/{process.pid}/status").read_text())[1]) / 1024


def isolate(tools):
    """Moves this program into a new network namespace and a temporary folder."""
    missing = [tool for tool in ["ip", "ss", "unshare", "nsenter", *tools] if not shutil.which(tool)]
    if missing or os.geteuid() != 0:
        sys.exit("run this as root" + (f", with {', '.join(missing)} installed" if missing else ""))
    run(CROFT, "--version")
    if "BENCHMARK_NAMESPACE" not in os.environ:
        os.execvpe("unshare", ["unshare", "--net", sys.executable, *sys.argv], {**os.environ, "BENCHMARK_NAMESPACE": "1"})
    run("ip", "link", "set", "lo", "up")
    most = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))
    folder = cleanup.enter_context(tempfile.TemporaryDirectory())
    os.chmod(folder, 0o755)
    os.chdir(folder)
    os.environ["CROFT_HOME"] = f"{folder}/home"


class Host:
    """A nameless network namespace, numbered 1 or 2."""

    def __init__(self, number):
        self.number, self.other = number, 3 - number
        holder = spawn("unshare", "--net", "sh", "-c", "echo; exec cat", stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        holder.stdout.readline()
        self.pid = holder.pid
        self.enter = ["nsenter", f"--net=/proc/{self.pid}/ns/net"]

    def run(self, *words, **options):
        return run(*self.enter, *words, **options)

    def spawn(self, *words, **options):
        return spawn(*self.enter, *words, **options)

    def ip(self, *lines):
        self.run("ip", "-batch", "-", feed="\n".join(lines) + "\n")

    def raise_link(self, interface, network, mtu=1420):
        self.ip(f"addr add {network}.{self.number}/24 dev {interface}", f"link set {interface} mtu {mtu} up")

    def listens(self, port):
        return bool(self.run("ss", "-Hltn", f"sport = {port}"))

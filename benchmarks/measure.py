"""What the suites share: timing a whole process, and printing Markdown."""
import os
import statistics
import subprocess
import sys
import time
from collections import namedtuple
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# The distribution that ./obliq builds and prepares, without that script's look for changed sources.
OBLIQ = ROOT / "target/obliq/bin/obliq"

QUICK = os.environ.get("BENCHMARK_QUICK") == "1"

Run = namedtuple("Run", "seconds megabytes")


def measure(command, expected, folder=None, **environment):
    """Runs a command, which must succeed and print what is expected."""
    start = time.perf_counter()
    with subprocess.Popen(
        command,
        cwd=folder,
        env={**os.environ, **environment},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    ) as process:
        printed = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = status
    if status != 0 or printed != expected:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{printed}")
    return Run(time.perf_counter() - start, usage.ru_maxrss / 1024)


def median_ratio(own, peer):
    return statistics.median(own) / statistics.median(peer)


def ratio(own, peer):
    """The ratio of the medians, and the range of the ratios within each repeat."""
    each = [seconds / peer[i % len(peer)] for i, seconds in enumerate(own)]
    return f"{median_ratio(own, peer):.2f} ({min(each):.2f}–{max(each):.2f})"


def table(heading, rows):
    for row in [heading, ["---"] * len(heading), *rows]:
        print("| " + " | ".join(row) + " |")
    print(flush=True)

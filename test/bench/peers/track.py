"""Times an empty loop under gesso.track and under tqdm, in turn, with stderr on a terminal. Prints each round's ms."""

import json
import os
import subprocess
import sys
import termios
import time

import gesso
from tqdm import tqdm

ITEMS = 1_000_000
ROUNDS = 9


def timed(wrap):
    started = time.perf_counter()
    for item in wrap(range(ITEMS)):
        pass
    assert item == ITEMS - 1
    return (time.perf_counter() - started) * 1000


screen, terminal = os.openpty()
termios.tcsetwinsize(terminal, (24, 100))
reader = subprocess.Popen(["cat"], stdin=screen, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
stderr = os.dup(2)
os.dup2(terminal, 2)
os.close(terminal)
try:
    rounds = [[timed(gesso.track), timed(tqdm)] for _ in range(ROUNDS)]
finally:
    os.dup2(stderr, 2)
drawn = reader.communicate()[0]
assert b"\x1b[?2026h" in drawn and b"it/s" in drawn, "one of them drew no live bar"
json.dump(rounds, sys.stdout)

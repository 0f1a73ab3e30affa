"""Serves chilab's requests about one Python model.

The interpreter starts, imports the libraries and reads the text once. Each request then runs the
model in a fork, so that no run sees another's state.
A message is JSON after its length in 16 digits.
"""
from __future__ import annotations

import contextlib
import gc
import json
import os
import select
import signal
import sys
import time
from typing import Any, BinaryIO

from chilab_libraries import preload
from chilab_run import Run, plan_for

LENGTH_DIGITS = 16
OBJECTS_PER_COLLECTION = 1_000_000  # a model only grows, and frequent collections double its time


def collect(pipe: int, seconds: float) -> bytes | None:
    """The fork's reply, which is one line; None if it comes too late."""
    deadline = time.monotonic() + seconds
    chunks = [b""]
    while select.select([pipe], [], [], max(deadline - time.monotonic(), 0))[0]:
        chunks.append(os.read(pipe, 1 << 20))
        if not chunks[-1] or chunks[-1].endswith(b"\n"):
            return b"".join(chunks)
    return None


def answer(request: dict[str, Any], channel: BinaryIO) -> bytes:
    preload(request["text"])
    with contextlib.suppress(Exception):  # the fork will meet the same fault, and tell it
        plan_for(request)
    gc.freeze()  # or the fork's collector would touch, and so copy, every page
    reading, writing = os.pipe()
    child = os.fork()
    if child == 0:
        channel.close()
        os.close(reading)
        Run(request, writing).start()
    os.close(writing)
    reply = collect(reading, 3 * request["seconds"] + 2)
    os.close(reading)
    os.kill(child, signal.SIGKILL)
    os.waitpid(child, 0)
    if reply and reply.endswith(b"\n"):
        return reply
    return json.dumps({"failure": "time" if reply is None else "died", "line": 0}).encode()


def main() -> None:
    channel = os.fdopen(os.dup(0), "r+b", buffering=0)
    requests = os.fdopen(channel.fileno(), "rb", closefd=False)
    nowhere = os.open(os.devnull, os.O_RDWR)
    for descriptor in range(3):
        os.dup2(nowhere, descriptor)
    sys.dont_write_bytecode = True
    gc.set_threshold(OBJECTS_PER_COLLECTION)
    while length := requests.read(LENGTH_DIGITS):
        reply = answer(json.loads(requests.read(int(length))), channel)
        rest = memoryview(b"%0*d" % (LENGTH_DIGITS, len(reply)) + reply)
        while rest:
            rest = rest[channel.write(rest):]


if __name__ == "__main__":
    main()

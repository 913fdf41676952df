"""Embeds a batch of slides as a pipeline task does, and then ten times as many in the same heap."""

import argparse
import os
import sys
import tempfile
import time
from pathlib import Path

from product import LAUNCHER, slipstream

HEAP_MB = 256


def measure(flags, slides, folder):
    words = [LAUNCHER, "attempt", "s0", "embed", HEAP_MB, "embed"]
    for slide in range(slides):
        words += [":::", f"s{slide}"] if slide else []
        words += [*flags, "--output", f"s{slide}.arrow"]
    (folder / str(slides)).mkdir()
    os.chdir(folder / str(slides))
    started = time.perf_counter()
    usage = os.wait4(os.posix_spawn(LAUNCHER, list(map(str, words)), os.environ), 0)[2]
    if len(list(Path().glob("*.arrow"))) != slides:
        sys.exit("embed failed")
    print(
        f"{slides} slides: {time.perf_counter() - started:.1f} s,"
        f" CPU {usage.ru_utime + usage.ru_stime:.1f} s, {usage.ru_maxrss / 1024:.0f} MB",
        file=sys.stderr,
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("encoder")
    parser.add_argument("--slide", type=Path, required=True)
    parser.add_argument("--slides", type=int, default=5, help="in the smaller batch")
    parser.add_argument("--tiles", type=int, default=8, help="of each slide")
    arguments = parser.parse_args()
    slide = arguments.slide.resolve()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        slipstream(
            "tile", "--slide", slide, "--max-tiles", arguments.tiles, "--outdir", folder
        )
        slipstream("download-model-weights", "--encoder", arguments.encoder)
        flags = ["--encoder", arguments.encoder, "--slide", slide]
        for slides in (arguments.slides, 10 * arguments.slides):
            measure([*flags, "--tiles", folder / "tiles.csv"], slides, folder)


if __name__ == "__main__":
    main()

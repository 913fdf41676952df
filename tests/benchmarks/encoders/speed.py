"""Times `slipstream embed` beside eager PyTorch, from slide to file, as whole processes."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import h5py
import torch
from product import cosines, first_tiles, read_vectors, slipstream


def transformer_work(tokens, width, patch):
    """Operations per tile; the last of 12 blocks needs only the class token after attention."""
    block = 24 * tokens * width**2 + 4 * tokens**2 * width
    return 11 * block + 6 * tokens * width**2 + 6 * (tokens - 1) * patch**2 * width


WORK = {
    "dinov2-small": transformer_work(257, 384, 14),
    "vit-base": transformer_work(197, 768, 16),
    "resnet18": 3.63e9,
    "resnet50": 6.56e9,
}


def seconds(action, *arguments):
    started = time.perf_counter()
    action(*arguments)
    return time.perf_counter() - started


def matrix_peak(threads):
    """The best float32 operations per second of a large matrix product."""
    torch.set_num_threads(threads)
    matrix = torch.rand(2048, 2048)
    return 2 * 2048**3 / min(seconds(torch.mm, matrix, matrix) for _ in range(6))


def measure(arguments, folder):
    encoder, count, threads = arguments.encoder, arguments.count, arguments.threads
    slipstream("download-model-weights", "--encoder", encoder, "--output", folder)
    size = json.loads((folder / "encoder.json").read_text())["tile_size"]
    grid = ["--size", size, "--overlap", arguments.overlap]
    slipstream("tile", "--slide", arguments.slide, *grid, "--output", folder)
    tiles, few = (first_tiles(folder / "tiles.csv", n) for n in (count, threads))
    common = [
        "--encoder",
        encoder,
        "--slide",
        arguments.slide,
        "--threads",
        str(threads),
    ]
    ours, theirs = folder / "features.arrow", folder / "features.h5"

    def embed(table, precision):
        slipstream(
            "embed",
            *common,
            "--tiles",
            table,
            "--precision",
            precision,
            "--output",
            ours,
        )

    def report(name, whole, steady, note=""):
        print(
            f"{encoder}, {name}: {count / whole:.2f} tiles/s, {steady:.2f} once started{note}"
        )

    embed(few, "fp32")
    peak = matrix_peak(threads)
    for batch in arguments.batch_sizes:
        command = [sys.executable, Path(__file__).with_name("peer.py"), *common]
        command += ["--tiles", tiles, "--output", theirs, "--batch-size", str(batch)]
        started = time.perf_counter()
        inner = float(subprocess.check_output(command))
        report(
            f"PyTorch in batches of {batch}",
            time.perf_counter() - started,
            count / inner,
        )
    for precision in ["fp32", "int8"]:
        start_up, whole = (seconds(embed, table, precision) for table in (few, tiles))
        steady = (count - threads) / (whole - start_up)
        with h5py.File(theirs) as expected:
            least = cosines(read_vectors(ours)[1], expected["features"][:]).min()
        peak = max(peak, matrix_peak(threads))
        work = f"{steady * WORK[encoder] / 1e9:.0f} of {peak / 1e9:.0f} GFLOPS"
        report(precision, whole, steady, f"; {work}; least cosine {least:.6f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("encoder", choices=WORK)
    parser.add_argument(
        "--slide", type=Path, required=True, help="scanned at 0.5 µm per pixel"
    )
    parser.add_argument("--count", type=int, default=256, help="tiles to embed")
    parser.add_argument(
        "--overlap", default=0.6, help="gets enough tiles from a small slide"
    )
    parser.add_argument("--threads", type=int, default=os.cpu_count())
    parser.add_argument(
        "--batch-sizes", type=int, nargs="+", default=[32, 4], help="PyTorch's"
    )
    with tempfile.TemporaryDirectory() as folder:
        measure(parser.parse_args(), Path(folder))


if __name__ == "__main__":
    main()

"""Times `slipstream embed` beside ONNX Runtime and OpenVINO, from slide to file.

Whole processes take turns, warmed, on the same tiles and threads. The ONNX file and the tiles stay
in --folder, so that `--rounds 0` prepares a later run.
"""

import argparse
import os
import resource
import statistics
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
from product import LAUNCHER, cosines, first_tiles, read_vectors, slipstream

PEERS = ["onnxruntime", "openvino"]


def export(encoder, file):
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"
    import peer
    import torch

    torch.onnx.export(peer.load(encoder)[1].eval(), (torch.rand(1, 3, 224, 224),), file)


def timed(command):
    """Wall and CPU seconds."""
    before, started = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    subprocess.run(list(map(str, command)), check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.perf_counter() - started, sum(after[:2]) - sum(before[:2])


def spread(values):
    return f"{statistics.median(values):.1f} s ({min(values):.1f} to {max(values):.1f})"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("encoder", choices=["dinov2-small", "resnet18", "resnet50"])
    parser.add_argument(
        "--slide", type=Path, required=True, help="scanned at 0.5 µm per pixel"
    )
    parser.add_argument("--folder", type=Path, required=True)
    parser.add_argument("--count", type=int, default=96, help="tiles to embed")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--threads", type=int, default=os.cpu_count())
    parser.add_argument("--precisions", nargs="+", default=["fp32"], help="ours")
    arguments = parser.parse_args()
    encoder, folder, threads = arguments.encoder, arguments.folder, arguments.threads

    if not (folder / "tiles.csv").exists():
        slipstream(
            "tile", "--slide", arguments.slide, "--overlap=0.6", "--output", folder
        )
    model = folder / f"{encoder}.onnx"
    if not model.exists():
        export(encoder, model)
    common = ["--encoder", encoder, "--slide", arguments.slide, "--threads", threads]
    script = Path(__file__).with_name("onnx_peer.py")
    commands = {
        name: [LAUNCHER, "embed", "--precision", name, "--output", folder / name]
        for name in arguments.precisions
    } | {
        name: [
            sys.executable,
            script,
            name,
            "--model",
            model,
            "--output",
            folder / name,
        ]
        for name in PEERS
    }
    few, tiles = (
        first_tiles(folder / "tiles.csv", n) for n in (threads, arguments.count)
    )
    start_up = {n: timed([*c, *common, "--tiles", few]) for n, c in commands.items()}
    times = {name: [] for name in commands}
    for _ in range(arguments.rounds):
        for name, command in commands.items():
            times[name].append(timed([*command, *common, "--tiles", tiles]))
    if not arguments.rounds:
        return

    expected = np.load(folder / f"{PEERS[0]}.npy")
    print(f"{encoder}, {arguments.count} tiles, load {os.getloadavg()[0]:.1f}")
    for name, runs in times.items():
        file = folder / name
        features = np.load(f"{file}.npy") if name in PEERS else read_vectors(file)[1]
        wall, cpu = zip(*runs)
        print(
            f"{name}: wall {spread(wall)}, CPU {spread(cpu)};"
            f" for {threads} tiles {start_up[name][0]:.1f} s, CPU {start_up[name][1]:.1f} s;"
            f" least cosine {cosines(features, expected).min():.6f}"
        )


if __name__ == "__main__":
    main()

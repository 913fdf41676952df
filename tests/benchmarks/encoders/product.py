"""Runs Slipstream's commands and reads what they write."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pyarrow.ipc

ROOT = Path(__file__).resolve().parents[3]
LAUNCHER = ROOT / "bin/slipstream"


def slipstream(*arguments):
    subprocess.run(
        [LAUNCHER, *map(str, arguments)], check=True, stdout=subprocess.DEVNULL
    )


def first_tiles(source, count):
    """Writes the first rows of a tile table beside it, with its geometry."""
    lines = source.read_text().splitlines(keepends=True)
    if len(lines) <= count:
        sys.exit(f"The slide has only {len(lines) - 1} tiles.")
    table = source.with_name(f"first-{count}.csv")
    table.write_text("".join(lines[: count + 1]))
    table.with_suffix(".json").write_bytes(source.with_suffix(".json").read_bytes())
    return table


def read_vectors(file):
    """The first column, and the embeddings as a matrix."""
    table = pyarrow.ipc.open_file(str(file)).read_all()
    return table.column(0).to_pylist(), np.array(table["embedding"].to_pylist())


def embed_images(encoder, folder, *flags):
    with tempfile.TemporaryDirectory() as scratch:
        output = Path(scratch, "features.arrow")
        slipstream(
            "embed", "--encoder", encoder, "--tiles", folder, "--output", output, *flags
        )
        return read_vectors(output)


def cosines(first, second):
    lengths = np.linalg.norm(first, axis=1) * np.linalg.norm(second, axis=1)
    return (first * second).sum(1) / lengths

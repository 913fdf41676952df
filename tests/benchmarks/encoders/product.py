"""Runs Slipstream's commands and reads what they write."""

import subprocess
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

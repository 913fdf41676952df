"""The peers' side of the slide benchmarks, and the comparison of their results with ours."""

import csv
import multiprocessing
import os
import sys
import types
import zlib
from pathlib import Path

import numpy as np


def read_part(slide_path, size, corners):
    import openslide

    slide = openslide.OpenSlide(slide_path)
    tiles = (slide.read_region(corner, 0, (size, size)) for corner in corners)
    return sum(zlib.adler32(tile.convert("RGB").tobytes()) for tile in tiles)


def read(slide_path, table, size):
    """Reads a tile list with openslide-python, one process for each core."""
    with open(table) as rows:
        corners = [(int(row["x"]), int(row["y"])) for row in csv.DictReader(rows)]
    cores = len(os.sched_getaffinity(0))
    step = -(-len(corners) // cores)
    starts = range(0, len(corners), step)
    parts = [(slide_path, int(size), corners[i : i + step]) for i in starts]
    with multiprocessing.Pool(cores) as pool:
        print(len(corners), sum(pool.starmap(read_part, parts)))


def tbccsi(checkout, slide_path, table):
    """Does what `tbccsi tile` does, but spares it the import of PyTorch."""
    package = types.ModuleType("tbccsi")
    package.__path__ = [str(Path(checkout, "tbccsi"))]
    sys.modules["tbccsi"] = package
    from tbccsi.wsi_tiler import WSITiler

    WSITiler("slide", slide_path, Path(table).parent, Path(table)).create_tile_file()


def same_coordinates(ours, theirs):
    ours, theirs = np.load(ours), np.load(theirs)
    ours, theirs = (set(zip(tiles["x"], tiles["y"])) for tiles in (ours, theirs))
    overlap = len(ours & theirs) / len(ours | theirs)
    print(f"{len(ours)} and {len(theirs)} tiles, intersection over union {overlap:.4f}")
    assert overlap >= 0.98


def same_statistics(ours, theirs):
    ours, theirs = (np.loadtxt(t, delimiter=",", skiprows=1) for t in (ours, theirs))
    worst = np.max(np.abs(ours - theirs) / np.maximum(np.abs(theirs), 1e-12))
    print(f"{len(ours)} tiles, largest relative difference {worst:.1e}")
    assert worst < 1e-4


if __name__ == "__main__":
    jobs = {
        job.__name__: job for job in (read, tbccsi, same_coordinates, same_statistics)
    }
    jobs[sys.argv[1]](*sys.argv[2:])

"""Shows the peak resident memory of `slipstream embed` at 1,000 and at 10,000 tiles."""

import argparse
import json
import os
import sys
import tempfile
from pathlib import Path

import openslide
from product import LAUNCHER

MOST_GROWTH = 1.1


def peak_megabytes(slide, encoder, count, folder):
    """The tiles are a grid of 100 by 100 over the slide, and overlap if it is small."""
    width, height = (side - 256 for side in openslide.OpenSlide(slide).dimensions)
    rows = [
        f"{i % 100 * width // 100},{i // 100 * height // 100}\n" for i in range(count)
    ]
    (folder / "tiles.csv").write_text("x,y\n" + "".join(rows))
    command = [LAUNCHER, "embed", "--slide", slide, "--encoder", encoder]
    command += ["--tiles", folder / "tiles.csv", "--output", folder / "features.arrow"]
    _, status, usage = os.wait4(os.posix_spawn(LAUNCHER, command, os.environ), 0)
    if status != 0:
        sys.exit("embed failed")
    return usage.ru_maxrss / 1024


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("encoder")
    parser.add_argument(
        "--slide", type=Path, required=True, help="scanned at 0.5 µm per pixel"
    )
    parser.add_argument(
        "--input-size", type=int, default=224, help="smaller is quicker"
    )
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        size = {"size": arguments.input_size, "resize_to": arguments.input_size}
        encoder = folder / "resized.json"
        encoder.write_text(
            json.dumps({"name": "resized", "base": arguments.encoder, "input": size})
        )
        few, many = (
            peak_megabytes(arguments.slide, encoder, n, folder) for n in (1000, 10_000)
        )
    print(f"{arguments.encoder}: {few:.0f} MB at 1,000 tiles, {many:.0f} MB at 10,000")
    if many > MOST_GROWTH * few:
        sys.exit("Memory grows with the number of tiles.")


if __name__ == "__main__":
    main()

"""Holds --stain against torchstain, and its cost against the default encoder's.

torchstain estimates from every pixel of the slide's tiles, and Slipstream from its sample.
SLIPSTREAM_LIBTORCH must name LibTorch's folder.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from product import slipstream
from torchstain.base.normalizers import MacenkoNormalizer, ReinhardNormalizer

MOST_MEAN_DIFFERENCE = 3


def reinhard(image):
    """Towards our target, which is in eight-bit Lab."""
    normaliser = ReinhardNormalizer(backend="numpy")
    normaliser.target_means = [147.92 / 2.55, 141.08 - 128, 122.12 - 128]
    normaliser.target_stds = [53.17 / 2.55, 4.72, 5.23]
    return normaliser.normalize(image)


def macenko(image):
    return MacenkoNormalizer(backend="numpy").normalize(image, stains=False)[0]


def compare(slide, jar, folder):
    slipstream("tile", "--slide", slide, "--max-tiles", 100, "--outdir", folder)
    source = Path(__file__).with_name("StainCost.java")
    subprocess.run(["java", "-cp", jar, source, slide, folder], check=True)

    def pixels(method):
        return np.fromfile(folder / f"{method}.rgb", np.uint8).reshape(-1, 256, 3)

    passed = True
    for method in [macenko, reinhard]:
        expected = method(pixels("none")).astype(np.int16)
        difference = np.abs(pixels(method.__name__) - expected)
        print(
            f"{slide.name}, {len(expected) // 256} tiles, {method.__name__}: differs by"
            f" {difference.mean():.2f} of 255 levels, at most {np.percentile(difference, 99):.0f}"
            f" for 99%; unnormalised, by {np.abs(pixels('none') - expected).mean():.1f}",
            flush=True,
        )
        passed &= difference.mean() <= MOST_MEAN_DIFFERENCE
    return passed


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jar", required=True, help="slipstream-embed.jar")
    parser.add_argument("slides", type=Path, nargs="+")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        passed = [compare(s, arguments.jar, Path(folder)) for s in arguments.slides]
    if not all(passed):
        sys.exit("A method differs from torchstain's by more than it should.")


if __name__ == "__main__":
    main()

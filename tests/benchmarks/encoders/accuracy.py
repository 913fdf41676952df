"""Compares features from real weights with PyTorch's, preprocessing included.

Images are labelled by their folders. Those under --labelled are also classified by their nearest
neighbours, in cross-validation.
"""

import argparse
import sys
from pathlib import Path

import numpy as np
import peer
import torch
from PIL import Image
from product import cosines, embed_images
from sklearn.model_selection import StratifiedKFold, cross_val_predict
from sklearn.neighbors import KNeighborsClassifier

LEAST_COSINE = {"fp32": 0.9999, "int8": 0.99}


def same_neighbours(names, folder, ours, expected):
    """Prints both sides' accuracy, and tells whether every call is the same."""
    chosen = np.array([Path(name).is_relative_to(folder) for name in names])
    labels = np.array([Path(name).parent.name for name in names])[chosen]
    folds = StratifiedKFold(5, shuffle=True, random_state=1)
    neighbours = KNeighborsClassifier(5, metric="cosine")
    our_calls, their_calls = (
        cross_val_predict(neighbours, features[chosen], labels, cv=folds)
        for features in (ours, expected)
    )
    print(
        f"  accuracy on {len(labels)}: {np.mean(our_calls == labels):.2f},"
        f" PyTorch {np.mean(their_calls == labels):.2f},"
        f" {np.sum(our_calls != their_calls)} calls differ",
        flush=True,
    )
    return np.array_equal(our_calls, their_calls)


def pytorch_features(encoder, files):
    prepare, encode = peer.load(encoder)
    images = torch.stack([prepare(Image.open(file).convert("RGB")) for file in files])
    with torch.inference_mode():
        return torch.cat([encode(batch) for batch in images.split(4)]).numpy()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--tiles", type=Path, required=True, help="a tree of tile images"
    )
    parser.add_argument("--labelled", help="a folder within --tiles")
    parser.add_argument("encoders", nargs="*", default=peer.ENCODERS)
    arguments = parser.parse_args()

    passed = True
    for encoder in arguments.encoders:
        expected = None
        for precision, least in LEAST_COSINE.items():
            names, ours = embed_images(
                encoder, arguments.tiles, "--precision", precision
            )
            if expected is None:
                expected = pytorch_features(
                    encoder, [arguments.tiles / name for name in names]
                )
            similarity = cosines(ours, expected)
            print(
                f"{encoder} {precision}: {len(names)} tiles, mean cosine {similarity.mean():.7f},"
                f" least {similarity.min():.7f} ({names[similarity.argmin()]})",
                flush=True,
            )
            passed &= similarity.min() >= least
            if arguments.labelled:
                same = same_neighbours(names, arguments.labelled, ours, expected)
                passed &= same or precision != "fp32"
    if not passed:
        sys.exit("Some features differ from PyTorch's by more than they should.")


if __name__ == "__main__":
    main()

"""Compares k-means, PCA, t-SNE and UMAP with scikit-learn and umap-learn, in quality and time.

    analysis_check.py [METHOD...]      (default: kmeans pca tsne umap)

The points are scikit-learn's 1,797 handwritten digits, which have real structure and known classes.
Each side runs as a process of its own, from the same HDF5 features to a table.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import h5py
import numpy as np
import pandas as pd
from sklearn.datasets import load_digits
from sklearn.manifold import trustworthiness
from sklearn.model_selection import cross_val_score
from sklearn.neighbors import KNeighborsClassifier

SLIPSTREAM = Path(__file__).resolve().parents[3] / "bin/slipstream"
PEERS = {
    "kmeans": ("sklearn.cluster", "KMeans(10, n_init=4, random_state=1).fit_predict"),
    "pca": ("sklearn.decomposition", "PCA(2).fit_transform"),
    "tsne": ("sklearn.manifold", "TSNE(random_state=1).fit_transform"),
    "umap": ("umap", "UMAP(random_state=1).fit_transform"),
}
POINTS, CLASSES = load_digits(return_X_y=True)


def run(*command):
    started = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - started


def peer(method, folder):
    module, call = PEERS[method]
    program = (
        f"import sys, h5py, numpy, {module};"
        f"numpy.savetxt(sys.argv[2], {module}.{call}(h5py.File(sys.argv[1])['features'][:]))"
    )
    seconds = run(
        sys.executable, "-c", program, folder / "digits.h5", folder / "peer.txt"
    )
    return np.loadtxt(folder / "peer.txt"), seconds


def ours(method, folder):
    store = ["--store", folder / "digits"]
    if method == "kmeans":
        seconds = run(
            SLIPSTREAM, "cluster-tiles", *store, "-k", "10", "--output", folder
        )
        return pd.read_csv(folder / "clusters.csv").cluster.to_numpy(), seconds
    seconds = run(
        SLIPSTREAM,
        "plot-tiles",
        *store,
        "--method",
        method,
        "--output",
        folder / "p.html",
    )
    return pd.read_csv(folder / "p.positions.csv")[
        ["axis_1", "axis_2"]
    ].to_numpy(), seconds


def quality(result):
    if result.ndim == 1:
        clusters = [POINTS[result == cluster] for cluster in np.unique(result)]
        return f"inertia {sum(((c - c.mean(0)) ** 2).sum() for c in clusters):,.0f}"
    accuracy = cross_val_score(KNeighborsClassifier(), result, CLASSES).mean()
    return f"trustworthiness {trustworthiness(POINTS, result):.4f}, 5-NN accuracy {accuracy:.3f}"


with tempfile.TemporaryDirectory() as temporary:
    root = Path(temporary)
    with h5py.File(root / "digits.h5", "w") as file:
        file["features"] = POINTS.astype("float32")
        file["coords"] = np.column_stack(np.divmod(np.arange(len(POINTS)), 50))
    run(
        SLIPSTREAM,
        "import-features",
        "--features",
        root / "digits.h5",
        "--output",
        root / "digits/digits.features.arrow",
    )
    for name in sys.argv[1:] or PEERS:
        for tool in (peer, ours):
            found, taken = tool(name, root)
            print(
                f"{name}, {tool.__name__}: {taken:.1f} s, {quality(found)}", flush=True
            )

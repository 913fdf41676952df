"""Shows what a lower precision does to features, and to a model that reads them.

The model is a logistic regression of each tile's folder, in five folds. It is fitted to float32
features, and scores the held-out tiles at each precision.
"""

import argparse
from pathlib import Path

import numpy as np
from product import cosines, embed_images
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import roc_auc_score
from sklearn.model_selection import StratifiedKFold
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler


def auroc(fitted_to, scored, labels):
    """The mean over classes, each against the rest."""
    scores = np.zeros((len(labels), len(set(labels))))
    folds = StratifiedKFold(5, shuffle=True, random_state=1)
    for train, test in folds.split(scored, labels):
        model = make_pipeline(StandardScaler(), LogisticRegression(max_iter=1000))
        model.fit(fitted_to[train], labels[train])
        scores[test] = model.predict_proba(scored[test])
    return roc_auc_score(labels, scores, multi_class="ovr")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("encoder")
    parser.add_argument("--tiles", type=Path, required=True, help="a folder a class")
    parser.add_argument("--precisions", nargs="+", default=["int8", "bf16"])
    arguments = parser.parse_args()
    names, full = embed_images(arguments.encoder, arguments.tiles)
    labels = np.array([Path(name).parent.name for name in names])
    print(
        f"fp32: {len(names)} tiles, AUROC {auroc(full, full, labels):.4f}", flush=True
    )
    for precision in arguments.precisions:
        flags = ["--precision", precision]
        features = embed_images(arguments.encoder, arguments.tiles, *flags)[1]
        similarity = cosines(features, full)
        print(
            f"{precision}: mean cosine {similarity.mean():.4f}, least {similarity.min():.4f},"
            f" AUROC {auroc(full, features, labels):.4f}",
            flush=True,
        )


if __name__ == "__main__":
    main()

"""Trains varpool's amil_var_nn with varpool's own modules, loader and loop.

Usage: varpool_epochs.py VARPOOL SAMPLESHEET TASK EPOCHS THREADS
"""

import sys
from pathlib import Path
from unittest.mock import MagicMock

import numpy as np
import pandas as pd
import torch
from torch import nn


def main():
    varpool, samplesheet, task, epochs, threads = sys.argv[1:]
    sys.path.insert(0, varpool)
    # The loop imports these for graph models and for evaluation, neither of which is timed.
    for unused in ("torch_geometric", "sksurv", "sksurv.metrics"):
        sys.modules[unused] = MagicMock()
    from var_pool.nn.arch.VarPool import AttnMeanAndVarPoolMIL
    from var_pool.nn.datasets.BagDatasets import BagDataset
    from var_pool.nn.datasets.fixed_bag_size import get_collate_fixed_bag_size
    from var_pool.nn.SurvRankingLoss import SurvRankingLoss
    from var_pool.nn.train.loops import train_loop

    torch.set_num_threads(int(threads))
    torch.manual_seed(1)
    sheet = pd.read_csv(samplesheet, index_col="patient").query("split == 'train'")
    folder = Path(samplesheet).parent
    files = {
        patient: str(folder / name.replace(".features.arrow", ".h5"))
        for patient, name in sheet.features.items()
    }
    if task == "ranking":
        survival = {"survival_time": sheet.time, "censorship": 1 - sheet.event}
        bags = BagDataset(files, pd.DataFrame(survival), "rank_surv")
        loss, outputs = SurvRankingLoss(), 1
    else:
        bags = BagDataset(files, sheet.label, "clf")
        loss, outputs = nn.CrossEntropyLoss(), 2
    shapes, width = bags.get_bag_summary()
    bag_size = int(np.percentile([shape[0] for shape in shapes], 75))

    model = AttnMeanAndVarPoolMIL(
        encoder_dim=512,
        encoder=nn.Sequential(nn.Linear(width, 512), nn.ReLU(), nn.Dropout(0.25)),
        head=nn.Sequential(
            nn.Linear(522, 256), nn.ReLU(), nn.Dropout(0.25), nn.Linear(256, outputs)
        ),
        n_attn_latent=256,
        gated=False,  # varpool's switch is inverted: this builds gated attention.
        n_var_pools=10,
        act_func="log",
        dropout=0.25,
    )
    assert any(isinstance(layer, nn.Sigmoid) for layer in model.modules())
    optimizer = torch.optim.Adam(model.parameters(), lr=2e-4, weight_decay=1e-5)
    loader = torch.utils.data.DataLoader(
        bags,
        batch_size=32,
        shuffle=True,
        collate_fn=get_collate_fixed_bag_size(bag_size),
    )
    for _ in range(int(epochs)):
        train_loop(model, loss, loader, optimizer, grad_accum=1, tqdm_desc=None)


if __name__ == "__main__":
    main()

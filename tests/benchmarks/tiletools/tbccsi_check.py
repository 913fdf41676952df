"""Compares every built-in head with tbccsi's own code under random weights.

tbccsi_check.py models  FLEX_CHECKOUT MAIN_CHECKOUT SLIDE [MODEL...]  (on equal pixels; must agree)
tbccsi_check.py whole   FLEX_CHECKOUT MAIN_CHECKOUT SLIDE [MODEL...]  (each with its own Reinhard)
tbccsi_check.py fixture FLEX_CHECKOUT MAIN_CHECKOUT heads.json   (the values that HeadTest expects)
"""

import importlib
import json
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

import numpy as np
import pandas as pd
import tbccsi_peer
import timm
import torch
import yaml

SLIPSTREAM = Path(__file__).resolve().parents[3] / "bin/slipstream"
TOLERANCE = 1e-4
MODE, FLEX, MAIN, TARGET = (
    sys.argv[1],
    *(Path(path).resolve() for path in sys.argv[2:5]),
)
CONFIGS = {
    "virchow2_multihead_v2": FLEX / "tbccsi/models/model_virchow2_v2.yaml",
    "virchow2_multihead_v3": FLEX / "tbccsi/models/model_virchow2_v3.yaml",
    "daft_macrophage": FLEX / "tbccsi/models/daft_macrophage_v1.yaml",
    **{file.stem: file for file in sorted(MAIN.glob("tbccsi/models/mac_*.yaml"))},
}


def noise(name, shape):
    """Values from -0.5 to 0.5 that Java can make too, so that no weights need be stored."""
    mixed = (
        np.arange(np.prod(shape), dtype=np.uint32) + zlib.crc32(name.encode())
    ) * 2654435761
    mixed = (mixed ^ (mixed >> 15)) * 2246822519
    return torch.tensor(mixed / 2**32 - 0.5, dtype=torch.float32).reshape(shape)


def build(config, backbone):
    module, name = config["model_class"].rsplit(".", 1)
    model = getattr(importlib.import_module(module), name)(
        backbone, **config["init_kwargs"]
    ).eval()
    head = {
        k: v for k, v in model.state_dict().items() if not k.startswith("backbone.")
    }
    for key, tensor in head.items():
        if tensor.is_floating_point():
            scale = (
                4 / tensor.shape[1] ** 0.5
                if tensor.dim() == 2 and "film" not in key
                else 1
            )
            tensor.copy_(noise(key, tensor.shape) * scale + key.endswith("running_var"))
    return model, head


def fixture():
    lines = []
    for name, file in CONFIGS.items():
        config = yaml.safe_load(file.read_text())
        model, head = build(config, torch.nn.Identity())
        tokens = 4 * noise(
            "tokens", (1, 2048) if name == "mac_resnet" else (1, 12, 1280)
        )
        domains = (
            [[torch.tensor(d)] for d in (0, 1)]
            if config["forward_extra_kwargs"]
            else [[]]
        )
        outputs = [model(tokens, *domain) for domain in domains]
        logits = [
            (torch.cat(o, 1) if isinstance(o, tuple) else o)[0].tolist()
            for o in outputs
        ]
        entry = {
            "logits": np.round(logits, 6).tolist(),
            "shapes": {k: v.shape for k, v in head.items()},
        }
        lines.append(f'"{name}": {json.dumps(entry)}')
    TARGET.write_text("{\n" + ",\n".join(lines) + "\n}\n")


def save_model(name, folder):
    """Saves a whole model, with Virchow2 cut to one block, and returns the flags that name it."""
    config = yaml.safe_load(CONFIGS[name].read_text())
    if MODE == "models":
        config["normalize"] = "none"
    source = config["backbone"]
    if name != "mac_resnet":
        source["create_kwargs"]["depth"] = 1
    resolve = importlib.import_module("tbccsi.model_inference")._resolve_timm_kwargs
    backbone = timm.create_model(
        source["model_name"], True, **resolve(source["create_kwargs"])
    )
    for key, tensor in backbone.state_dict().items():
        if key.endswith(("gamma", "_token")):
            tensor.copy_(noise(key, tensor.shape))
    state = {
        config["strip_prefix"] + k: v
        for k, v in build(config, backbone)[0].state_dict().items()
    }
    torch.save(
        {"model_state_dict": state, "epoch": 1} if "daft" in name else state,
        folder / "m.pth",
    )
    (folder / "model_config.yaml").write_text(yaml.safe_dump(config))
    return ["-m", str(folder / "m.pth")]


def sample_flags(folder, tool):
    return [
        "--sample-id",
        "S",
        "--input-slide",
        str(TARGET),
        "--work-dir",
        str(folder / tool),
        "--tile-file",
        str(folder / "tiles.csv"),
    ]


def run(*command):
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)


def both(folder, command, flags):
    app = importlib.import_module("tbccsi.cli").app
    app([command, *sample_flags(folder, "peer"), *flags], standalone_mode=False)
    run(SLIPSTREAM, f"tbccsi-{command}", *sample_flags(folder, "ours"), *flags)


def table_difference(folder):
    file = max(
        (folder / "peer").glob("*_preds.csv"), key=lambda path: path.stat().st_mtime
    )
    peer, ours = pd.read_csv(file), pd.read_csv(folder / "ours" / file.name)
    assert list(peer) == list(ours) and len(peer) == len(ours), (list(peer), list(ours))
    numbers = peer.select_dtypes("number").columns
    assert peer.drop(columns=numbers).equals(ours.drop(columns=numbers))
    return (peer[numbers] - ours[numbers]).abs().to_numpy().max()


def compare(folder):
    tiles = pd.read_csv(folder / "tiles.csv")
    tiles.iloc[[len(tiles) // 3, len(tiles) // 2]].to_csv(
        folder / "tiles.csv", index=False
    )
    extras = {
        "virchow2_multihead_v3": ["--do-tta"],
        "mac_resnet": ["--do-tta"],
        "mac_film": ["--domain-id", "1"],
    }
    differences = {}
    for name in sys.argv[5:] or CONFIGS:
        flags = save_model(name, folder)
        both(folder, "pred", [*flags, "--do-inference", *extras.get(name, [])])
        differences[name] = table_difference(folder)
        if name == "virchow2_multihead_v3":
            both(folder, "embed", flags + ["--save-format", "csv"])
            peer, ours = (
                pd.read_csv(folder / tool / "S_embeddings.csv")
                for tool in ("peer", "ours")
            )
            differences["latents"] = (peer - ours[peer.columns]).abs().to_numpy().max()
    for name, difference in differences.items():
        print(f"{name}: largest difference {difference:.1e}")
    return max(differences.values())


def models(folder):
    normaliser = importlib.import_module("tbccsi.model_inference").ReinhardNormalizer
    normaliser.normalize = lambda _, tile: tile
    assert compare(folder) < TOLERANCE


tbccsi_peer.install(FLEX, MAIN)
torch.manual_seed(1)
if MODE == "fixture":
    fixture()
else:
    with tempfile.TemporaryDirectory() as temporary:
        run(SLIPSTREAM, "tbccsi-tile", *sample_flags(Path(temporary), "ours"))
        {"models": models, "whole": compare}[MODE](Path(temporary))

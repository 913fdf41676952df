"""Lets tbccsi's own code run without the gated Virchow2 weights."""

import importlib.util
import sys
import types

import timm
import torch

VIRCHOW2 = {
    "img_size": 224,
    "init_values": 1e-5,
    "num_classes": 0,
    "reg_tokens": 4,
    "mlp_ratio": 5.3375,
    "global_pool": "",
    "dynamic_img_size": True,
}
VIRCHOW2_INPUT = {
    "crop_pct": 1.0,
    "interpolation": "bicubic",
    "mean": timm.data.IMAGENET_DEFAULT_MEAN,
    "std": timm.data.IMAGENET_DEFAULT_STD,
}
create_published = timm.create_model


def create_model(name, pretrained=False, **changes):
    if "Virchow2" not in name:
        return create_published(name, pretrained=pretrained, **changes)
    return create_published(
        "vit_huge_patch14_224",
        pretrained_cfg_overlay=VIRCHOW2_INPUT,
        **VIRCHOW2,
        **changes,
    )


def add_module(name, file, **missing):
    spec = importlib.util.spec_from_file_location(f"tbccsi.models.{name}", file)
    module = importlib.util.module_from_spec(spec)
    vars(module).update(missing)
    spec.loader.exec_module(module)
    sys.modules[spec.name] = module


def install(flex, main):
    """Makes the flex-model branch importable, with the main branch's regressors among its models."""
    sys.path.insert(0, str(flex))
    timm.create_model = create_model
    # As published, this file lacks its imports and has another name than its configuration says.
    add_module(
        "daft_macrophage",
        flex / "tbccsi/models/daft_macrophage_v1.py",
        torch=torch,
        nn=torch.nn,
        config=types.SimpleNamespace(VIRCHOW_DIM=1280),
    )
    for name in ("linear", "mlp", "film", "domain_specific", "resnet"):
        add_module(f"mac_{name}", main / "tbccsi/models/mac_regressors.py")

"""Eager PyTorch on the encoders whose weights are public, written as their users write it.

As a command it embeds a slide's tiles through openslide-python into an HDF5 file.
"""

import argparse
import csv
import json
import time
from pathlib import Path

import h5py
import openslide
import torch
from torchvision import transforms

ENCODERS = ["dinov2-small", "vit-base", "resnet18", "resnet50"]


class Features(torch.nn.Module):
    def __init__(self, network, pool):
        super().__init__()
        self.network, self.pool = network, pool

    def forward(self, batch):
        return self.pool(self.network(batch))


def load(name):
    """Returns a function from a PIL image to a tensor, and a module from a batch to features."""
    if name.startswith("resnet"):
        import timm

        # resnet50 ends after its third stage, as in CLAM and TRIDENT.
        stage = 3 if name == "resnet50" else 4
        model = timm.create_model(
            f"{name}.a1_in1k", pretrained=True, features_only=True, out_indices=[stage]
        ).eval()
        prepare = transforms.Compose(
            [
                transforms.Resize(224),
                transforms.CenterCrop(224),
                transforms.ToTensor(),
                transforms.Normalize([0.485, 0.456, 0.406], [0.229, 0.224, 0.225]),
            ]
        )
        return prepare, Features(model, lambda maps: maps[0].mean((2, 3)))

    from transformers import AutoImageProcessor, AutoModel

    repository = {
        "dinov2-small": "facebook/dinov2-small",
        "vit-base": "google/vit-base-patch16-224",
    }[name]
    processor = AutoImageProcessor.from_pretrained(repository)
    model = AutoModel.from_pretrained(repository).eval()
    return (
        lambda image: processor(image, return_tensors="pt")["pixel_values"][0],
        Features(model, lambda output: output.last_hidden_state[:, 0]),
    )


class SlideTiles(torch.utils.data.Dataset):
    def __init__(self, slide, table, prepare):
        self.slide = openslide.OpenSlide(slide)
        self.extent = json.loads(table.with_suffix(".json").read_text())["extent"]
        with table.open() as rows:
            self.corners = [(int(r["x"]), int(r["y"])) for r in csv.DictReader(rows)]
        self.prepare = prepare

    def __len__(self):
        return len(self.corners)

    def __getitem__(self, index):
        tile = self.slide.read_region(
            self.corners[index], 0, (self.extent, self.extent)
        )
        return self.prepare(tile.convert("RGB"))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--encoder", choices=ENCODERS, required=True)
    for name in ["--slide", "--tiles", "--output"]:
        parser.add_argument(name, type=Path, required=True)
    parser.add_argument("--threads", type=int, required=True)
    parser.add_argument("--batch-size", type=int, default=32)
    parser.add_argument("--workers", type=int, default=0)
    arguments = parser.parse_args()

    torch.set_num_threads(arguments.threads)
    prepare, encode = load(arguments.encoder)
    started = time.perf_counter()
    tiles = SlideTiles(arguments.slide, arguments.tiles, prepare)
    batches = torch.utils.data.DataLoader(
        tiles, arguments.batch_size, num_workers=arguments.workers
    )
    with torch.inference_mode():
        features = torch.cat([encode(batch).clone() for batch in batches])
    with h5py.File(arguments.output, "w") as out:
        out["features"] = features.numpy()
        out["coords"] = tiles.corners
    print(time.perf_counter() - started)


if __name__ == "__main__":
    main()

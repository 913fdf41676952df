"""Embeds a slide's tiles with ONNX Runtime or OpenVINO in float32, without importing PyTorch.

Each thread decodes a tile and runs the network on it, which is both runtimes' quickest way on a
CPU.
"""

import argparse
import csv
import importlib.util
import json
import os
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import openslide
from PIL import Image

MEAN = np.float32([0.485, 0.456, 0.406])
DEVIATION = np.float32([0.229, 0.224, 0.225])


def onnx_runtime(model, _threads):
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"
    import onnxruntime

    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    session = onnxruntime.InferenceSession(model, options, ["CPUExecutionProvider"])
    name = session.get_inputs()[0].name
    return lambda image: session.run(None, {name: image})[0]


def open_vino(model, threads):
    if importlib.util.find_spec("openvino_telemetry"):
        sys.exit(
            "Install OpenVINO without its telemetry: pip install --no-deps openvino"
        )
    import openvino

    settings = {"PERFORMANCE_HINT": "THROUGHPUT", "INFERENCE_PRECISION_HINT": "f32"}
    settings |= {"NUM_STREAMS": threads, "INFERENCE_NUM_THREADS": threads}
    compiled = openvino.Core().compile_model(model, "CPU", settings)
    own = threading.local()

    def run(image):
        if not hasattr(own, "request"):
            own.request = compiled.create_infer_request()
        own.request.start_async([image])
        own.request.wait()
        return own.request.get_output_tensor().data.copy()

    return run


RUNTIMES = {"onnxruntime": onnx_runtime, "openvino": open_vino}


def prepare(tile, encoder):
    """Takes 256 pixels, of which dinov2-small sees the centre."""
    if encoder == "dinov2-small":
        tile = tile.crop((16, 16, 240, 240))
    else:
        tile = tile.resize((224, 224), Image.BILINEAR)
    pixels = (np.asarray(tile, np.float32) / 255 - MEAN) / DEVIATION
    return np.ascontiguousarray(pixels.transpose(2, 0, 1)[None])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runtime", choices=RUNTIMES)
    parser.add_argument("--encoder", required=True)
    for name in ["--model", "--slide", "--tiles", "--output"]:
        parser.add_argument(name, type=Path, required=True)
    parser.add_argument("--threads", type=int, required=True)
    arguments = parser.parse_args()

    network = RUNTIMES[arguments.runtime](str(arguments.model), arguments.threads)
    slide = openslide.OpenSlide(arguments.slide)
    extent = json.loads(arguments.tiles.with_suffix(".json").read_text())["extent"]
    with arguments.tiles.open() as rows:
        corners = [(int(row["x"]), int(row["y"])) for row in csv.DictReader(rows)]

    def embed(corner):
        tile = slide.read_region(corner, 0, (extent, extent)).convert("RGB")
        return network(prepare(tile, arguments.encoder))

    with ThreadPoolExecutor(arguments.threads) as pool:
        np.save(arguments.output, np.concatenate(list(pool.map(embed, corners))))


if __name__ == "__main__":
    main()

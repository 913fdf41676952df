"""Holds each encoder against its reference implementation, with random weights.

`compare` runs both at full width. `fixtures` writes what the JUnit tests hold: the tensor names
and shapes at full size, and the outputs of tiny networks whose weights follow from their names.
"""

import argparse
import json
import re
import shutil
import sys
import tempfile
import zlib
from pathlib import Path

import numpy as np
import peer
import torch
import transformers
from PIL import Image
from product import ROOT, cosines, embed_images, read_vectors, slipstream
from references import BUILDERS, Size
from safetensors.torch import save_file
from transformers.core_model_loading import revert_weight_conversion

FIXTURES = ROOT / "java-tasks/embed/src/test/resources/org/slipstream/embed/encoder"
TOKENIZER = ROOT / "java-tasks/embed/src/test/resources/tiny-text/tokenizer.json"
BLOCK_NUMBER = r"((?:blocks|layers?)\.)\d+\.(?!blocks|downsample)"
PROMPTS = ["an image of tumor", "stroma"]
REAL_PROMPTS = [
    *PROMPTS,
    "An H&E image of  MSI-high adénocarcinome, 20× (0.5 µm/px); Ki-67 ≥ 30%.",
    " ﬁbrosis\twith 癌 and 🙂\n",
]


def noise(name, count):
    """Numbers from -1 to 1, as TinyEncoders makes them in Java."""
    x = np.arange(count, dtype=np.uint32) * np.uint32(0x9E3779B9)
    x += np.uint32(zlib.crc32(name.encode()))
    x = (x ^ x >> 16) * np.uint32(0x85EBCA6B)
    x = (x ^ x >> 13) * np.uint32(0xC2B2AE35)
    return (x ^ x >> 16).view(np.int32).astype(np.float32) / 2**31


def stored_tensors(model):
    """The tensors as a weight file names them: transformers 5 renames them as it loads."""
    if isinstance(model, transformers.PreTrainedModel):
        return revert_weight_conversion(model, model.state_dict())
    return model.state_dict()


def randomise(model):
    tensors = stored_tensors(model)
    for name, tensor in tensors.items():
        values = torch.from_numpy(noise(name, tensor.numel())).view(tensor.shape)
        if tensor.dim() > 1:
            inputs = tensor[0].numel() if tensor.dim() == 4 else tensor.shape[-1]
            values *= (3 / inputs) ** 0.5
        elif re.search("(weight|gamma|lambda1|running_var|logit_scale)$", name):
            values = 1 + values / 2
        else:
            values /= 5
        tensor.copy_(values)
    if isinstance(model, transformers.PreTrainedModel):
        loaded = model.from_pretrained(None, config=model.config, state_dict=tensors)
        model.load_state_dict(loaded.state_dict())


def test_tile(width, height):
    y, x, channel = np.indices((height, width, 3))
    speckle = (noise("tile", x.size).reshape(x.shape) * 32).astype(int)
    return Image.fromarray(((x * (channel + 1) + y + speckle) % 256).astype(np.uint8))


def shapes(model):
    """Names and shapes, with each run of like blocks written once, as in blocks.{12}.norm1."""
    table = {name: list(tensor.shape) for name, tensor in stored_tensors(model).items()}
    runs = {}
    for name, shape in table.items():
        key = re.sub(BLOCK_NUMBER, r"\1{}.", name, count=1)
        runs.setdefault(key, []).append(shape)
    assert all(run.count(run[0]) == len(run) for run in runs.values())
    return {key.replace("{}", f"{{{len(run)}}}"): run[0] for key, run in runs.items()}


def description(name, size, model):
    """The built-in description with only its sizes changed."""
    network = {"pooling": "two-scales"} if name.endswith("-two-scales") else {}
    blocks = {"depth": size.depth} if size.depth else {}
    text = {}
    if name.startswith(("resnet", "retccl", "idars")):
        blocks = {"width": 4} if size.tiny else {}
    elif name == "ctranspath":
        blocks = {"width": 24} if size.tiny else {}
    elif size.tiny:
        blocks |= {"width": 24, "heads": 2}
        text = {"vocabulary": 32, "features": 24 if name.startswith("musk") else 16}
        if name in ("conch", "plip"):
            network["pooled_width"] = 16
        for key, tensor in stored_tensors(model).items():
            if re.search(r"\.0\.mlp\.(fc2|weights_out)\.weight", key):
                network["hidden"] = tensor.shape[1]
    result = {"name": f"test-{name}", "base": name.removesuffix("-two-scales")}
    result |= {"weights": {"file": "weights.bin"}, "network": blocks | network}
    if name == "idars":
        result["tumour_filter"] = None
    if name.startswith(("conch", "musk", "plip")):
        result["text"] = blocks | text | {"tokenizer": "tokenizer.json"}
    return result


def build(name, size):
    reference = BUILDERS[name](size)
    randomise(reference.model.eval())
    return reference


def unit(vectors):
    return torch.nn.functional.normalize(vectors, dim=1)


def write_fixture(name):
    from tokenizers import Tokenizer

    size = Size(tiny=True, depth=2)
    reference = build(name, size)
    images = torch.stack(
        [reference.prepare(test_tile(*s)) for s in [(256, 256), (190, 150)]]
    )
    fixture = {"description": description(name, size, reference.model)}
    outputs = {"features": reference.features(images)}
    if reference.text:
        tokenizer = Tokenizer.from_file(str(TOKENIZER))
        texts = torch.cat(
            [reference.text(tokenizer.encode(prompt).ids) for prompt in PROMPTS]
        )
        outputs |= {
            "text": unit(texts),
            "projected": unit(reference.in_text_space(images)),
        }
        fixture["scale"] = reference.model.logit_scale.exp().item()
    for key, rows in outputs.items():
        fixture[key] = [
            [float(f"{value:.6g}") for value in row] for row in rows.tolist()
        ]
    fixture["tiny_shapes"] = shapes(reference.model)
    with torch.device("meta"):
        fixture["full_shapes"] = shapes(BUILDERS[name](Size()).model)
    lines = [
        f'"{key}":{json.dumps(value, separators=",:")}'
        for key, value in fixture.items()
    ]
    (FIXTURES / f"{name}.reference.json").write_text(
        "{\n" + ",\n".join(lines) + "\n}\n"
    )


def write_published_fixture():
    """The first features that real weights give for the test tile."""
    first = {}
    for name in ["dinov2-small", "resnet50"]:
        prepare, encode = peer.load(name)
        features = encode(prepare(test_tile(256, 256))[None])[0, :64].tolist()
        first[name] = [[float(f"{value:.6g}") for value in features]]
    (FIXTURES / "published.json").write_text(json.dumps(first) + "\n")


def tokenizer_of(name, arguments):
    """The published tokenizer's file and function; CLIP's is replaced by the tests' own."""
    if name.startswith("musk"):
        import sentencepiece

        file = arguments.musk / "musk/models/tokenizer.spm"
        pieces = sentencepiece.SentencePieceProcessor(str(file))
        return file, lambda text: [
            0,
            *(i + 1 if i else 3 for i in pieces.encode(text)),
            2,
        ]
    if name == "conch":
        from conch.open_clip_custom import custom_tokenizer

        file = custom_tokenizer.TOKENIZER_DIR / custom_tokenizer.DEFAULT_TOKENIZER
        return file, custom_tokenizer.get_tokenizer().encode
    from tokenizers import Tokenizer

    file = TOKENIZER
    return file, lambda text: Tokenizer.from_file(str(file)).encode(text).ids


def compare(name, arguments, folder):
    size = Size(depth=arguments.depth)
    reference = build(name, size)
    tensors = stored_tensors(reference.model)
    if name in ("conch", "uni", "uni2", "h-optimus-0", "plip"):
        torch.save(tensors, folder / "weights.bin")
    else:
        save_file(tensors, folder / "weights.bin")
    settings = description(name, size, reference.model)
    if reference.text:
        file, encode = tokenizer_of(name, arguments)
        settings["text"]["tokenizer"] = Path(shutil.copy(file, folder)).name
    encoder = folder / "description.json"
    encoder.write_text(json.dumps(settings))

    image = Image.open(arguments.tile).convert("RGB")
    image.save(folder / "tile.png")
    expected = reference.features(reference.prepare(image)[None]).numpy()
    ours = embed_images(encoder, folder)[1]
    if reference.text:
        prompts = [f"--prompt={prompt}" for prompt in REAL_PROMPTS]
        slipstream(
            "embed-text",
            "--encoder",
            encoder,
            *prompts,
            "--output",
            folder / "text.arrow",
        )
        texts = unit(
            torch.cat([reference.text(encode(prompt)) for prompt in REAL_PROMPTS])
        )
        pairs = [
            (ours, expected),
            (read_vectors(folder / "text.arrow")[1], texts.numpy()),
        ]
    else:
        pairs = [(ours, expected)]
    # Random networks give like vectors for all inputs, so the cosine alone would be lenient.
    errors = [np.linalg.norm(a - b) / np.linalg.norm(b) for a, b in pairs]
    least = min(cosines(a, b).min() for a, b in pairs)
    print(
        name,
        f"cosine {least:.7f}, relative error",
        *(f"{e:.1e}" for e in errors),
        flush=True,
    )
    return least >= 0.9999 and max(errors) < 1e-4


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=["compare", "fixtures"])
    parser.add_argument("encoders", nargs="*", default=list(BUILDERS))
    parser.add_argument("--conch", type=Path, help="a clone of mahmoodlab/CONCH")
    parser.add_argument("--musk", type=Path, help="a clone of lilab-stanford/MUSK")
    parser.add_argument("--tile", type=Path, help="the image to compare on")
    parser.add_argument(
        "--depth", type=int, help="blocks per transformer (default: all)"
    )
    arguments = parser.parse_args()
    sys.path += [str(arguments.conch), str(arguments.musk)]
    torch.set_grad_enabled(False)

    if arguments.action == "fixtures":
        if set(arguments.encoders) & set(peer.ENCODERS):
            write_published_fixture()
        for name in arguments.encoders:
            write_fixture(name)
        return
    failed = []
    for name in arguments.encoders:
        with tempfile.TemporaryDirectory() as folder:
            if not compare(name, arguments, Path(folder)):
                failed.append(name)
    if failed:
        sys.exit(f"These differ from their references: {failed}")


if __name__ == "__main__":
    main()

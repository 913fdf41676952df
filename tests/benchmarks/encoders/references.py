"""Each encoder as its authors' code builds it, at any size, without its weights.

CONCH's and MUSK's repositories must be on the Python path.
"""

import itertools
import re
from collections.abc import Callable
from dataclasses import dataclass

import timm
import torch
import transformers
from torchvision import transforms

IMAGENET = ([0.485, 0.456, 0.406], [0.229, 0.224, 0.225])
OPENAI = ([0.48145466, 0.4578275, 0.40821073], [0.26862954, 0.26130258, 0.27577711])
OPTIMUS = ([0.707223, 0.578729, 0.703617], [0.211883, 0.230117, 0.177517])
HIBOU = ([0.7068, 0.5755, 0.722], [0.195, 0.2316, 0.1816])
HALF = ([0.5] * 3, [0.5] * 3)


@dataclass(frozen=True)
class Size:
    """Tiny networks are 24 wide; `depth` of None is the published depth."""

    tiny: bool = False
    depth: int | None = None

    def of(self, width, depth, heads):
        return (
            24 if self.tiny else width,
            self.depth or depth,
            2 if self.tiny else heads,
        )

    def count(self, published, tiny):
        return tiny if self.tiny else published


@dataclass
class Reference:
    model: torch.nn.Module
    prepare: Callable
    features: Callable
    in_text_space: Callable | None = None
    text: Callable | None = None


def preparation(statistics, size=224, method="bilinear", resize_to=None):
    return transforms.Compose(
        [
            transforms.Resize(resize_to or size, transforms.InterpolationMode(method)),
            transforms.CenterCrop(size),
            transforms.ToTensor(),
            transforms.Normalize(*statistics),
        ]
    )


def pooled(tokens, leading):
    """The class token; with `leading`, also the mean of the tokens after that many."""
    if leading is None:
        return tokens[:, 0]
    return torch.cat([tokens[:, 0], tokens[:, leading:].mean(1)], 1)


def timm_vit(base, shape, prepare, leading=None, **settings):
    width, depth, heads = shape
    model = timm.create_model(
        base,
        img_size=224,
        embed_dim=width,
        depth=depth,
        num_heads=heads,
        num_classes=0,
        **settings,
    )
    return Reference(
        model, prepare, lambda x: pooled(model.forward_features(x), leading)
    )


def transformers_vit(kind, shape, prepare, leading=None, **settings):
    width, depth, heads = shape
    model = kind(
        kind.config_class(
            hidden_size=width,
            num_hidden_layers=depth,
            num_attention_heads=heads,
            **settings,
        )
    )
    return Reference(
        model, prepare, lambda x: pooled(model(x).last_hidden_state, leading)
    )


def plain_vit(size, statistics, epsilon):
    return transformers_vit(
        transformers.ViTModel,
        size.of(768, 12, 12),
        preparation(statistics),
        intermediate_size=size.count(3072, 96),
        layer_norm_eps=epsilon,
    )


def swiglu(ratio):
    return {
        "init_values": 1e-5,
        "mlp_ratio": ratio,
        "mlp_layer": timm.layers.SwiGLUPacked,
        "act_layer": torch.nn.SiLU,
    }


def optimus(size):
    return timm_vit(
        "vit_giant_patch14_reg4_dinov2", size.of(1536, 40, 24), preparation(OPTIMUS)
    )


def virchow(size, registers):
    return timm_vit(
        "vit_huge_patch14_224",
        size.of(1280, 32, 16),
        preparation(IMAGENET, method="bicubic"),
        leading=1 + registers,
        reg_tokens=registers,
        **swiglu(5.3375),
    )


def hibou(shape):
    return transformers_vit(
        transformers.Dinov2WithRegistersModel,
        shape,
        preparation(HIBOU, method="bicubic"),
        patch_size=14,
        num_register_tokens=4,
        use_swiglu_ffn=True,
    )


def resnet(size, name, stage):
    narrow = {"channels": (4, 8, 16, 32), "base_width": 64} if size.tiny else {}
    model = timm.create_model(name, **narrow)
    if size.tiny:
        # timm's plain stem is always 64 wide, so the tiny network gets a narrow one.
        model.conv1 = torch.nn.Conv2d(3, 4, 7, 2, 3, bias=False)
        model.bn1 = torch.nn.BatchNorm2d(4)
        first = model.layer1[0]
        shortcut = None
        if first.expansion > 1:
            shortcut = timm.models.resnet.downsample_conv(4, 16, 1)
        model.layer1[0] = type(first)(4, 4, downsample=shortcut)

    def features(x):
        maps = model.forward_intermediates(x, indices=[stage], intermediates_only=True)
        return maps[0].mean((2, 3))

    return Reference(model, preparation(IMAGENET), features)


def idars(size, name, side):
    """TIAToolbox keeps a ResNet's layers in a sequence, with a classifier of its own."""
    whole = resnet(size, name, 4).model
    layers = [whole.conv1, whole.bn1, whole.act1, whole.maxpool]
    layers += [whole.get_submodule(f"layer{stage}") for stage in range(1, 5)]
    model = torch.nn.Module()
    model.feat_extract = torch.nn.Sequential(*layers)
    model.classifier = torch.nn.Linear(whole.num_features, 2)
    return Reference(
        model,
        preparation(([0.5] * 3, [0.1] * 3), side),
        lambda x: model.classifier(model.feat_extract(x).mean((2, 3))).softmax(1),
    )


class ConvolutionalStem(torch.nn.Module):
    """What CTransPath has in place of Swin's patch embedding."""

    grid_size = (56, 56)

    def __init__(self, embed_dim, **_):
        super().__init__()
        widths, layers = [3, embed_dim // 8, embed_dim // 4], []
        for inputs, outputs in itertools.pairwise(widths):
            layers.append(torch.nn.Conv2d(inputs, outputs, 3, 2, 1, bias=False))
            layers += [torch.nn.BatchNorm2d(outputs), torch.nn.ReLU()]
        layers.append(torch.nn.Conv2d(widths[-1], embed_dim, 1))
        self.proj = torch.nn.Sequential(*layers)
        self.norm = torch.nn.LayerNorm(embed_dim)

    def forward(self, x):
        return self.norm(self.proj(x).permute(0, 2, 3, 1))


def ctranspath(size):
    def as_published(_module, tensors, *_):
        """In timm 0.5 a stage ended with its merge; today the next begins with it."""
        for name in [name for name in tensors if ".downsample." in name]:
            older = re.sub(r"\d", lambda stage: str(int(stage[0]) - 1), name, count=1)
            tensors[older] = tensors.pop(name)

    model = timm.create_model(
        "swin_tiny_patch4_window7_224",
        embed_dim=size.count(96, 24),
        embed_layer=ConvolutionalStem,
        num_classes=0,
    )
    model.register_state_dict_post_hook(as_published)
    return Reference(model, preparation(IMAGENET), model)


def plip(size):
    def tower(width, depth, heads):
        return {
            "hidden_size": width,
            "intermediate_size": 4 * width,
            "num_hidden_layers": depth,
            "num_attention_heads": heads,
        }

    text = tower(*size.of(512, 12, 8)) | {
        "vocab_size": size.count(49408, 32),
        "eos_token_id": 2,
    }
    model = transformers.CLIPModel(
        transformers.CLIPConfig(
            vision_config=tower(*size.of(768, 12, 12)),
            text_config=text,
            projection_dim=size.count(512, 16),
        )
    )

    def features(x):
        return model.visual_projection(model.vision_model(x).pooler_output)

    def embed(ids):
        return model.text_projection(
            model.text_model(torch.tensor([ids])).pooler_output
        )

    return Reference(
        model, preparation(OPENAI, method="bicubic"), features, features, embed
    )


def conch(size):
    from conch.open_clip_custom.coca_model import CoCa

    width, depth, heads = size.of(768, 12, 12)
    text = {"width": width, "layers": depth, "heads": heads, "context_length": 128}
    text["vocab_size"] = size.count(32007, 32)
    model = CoCa(
        embed_dim=size.count(512, 16),
        embed_dim_caption=width,
        multimodal_cfg=text,
        text_cfg=text | {"embed_cls": True, "output_tokens": True},
        vision_cfg={
            "width": width,
            "layers": depth,
            "num_heads": heads,
            "image_size": 448,
            "attentional_pool_contrast": True,
            "attentional_pool_caption": True,
            "output_tokens": True,
        },
    )
    return Reference(
        model,
        preparation(OPENAI, 448, "bicubic"),
        lambda x: model.encode_image(x, normalize=False, proj_contrast=False),
        model.encode_image,
        lambda ids: model.encode_text(torch.tensor([ids + [0] * (128 - len(ids))])),
    )


def musk(size, two_scales=False):
    from musk import modeling

    config = modeling._get_large_config(img_size=384, vocab_size=size.count(64010, 32))
    width, config.encoder_layers, config.encoder_attention_heads = size.of(1024, 24, 16)
    config.encoder_embed_dim, config.encoder_ffn_embed_dim = width, 4 * width
    model = modeling.MUSK(config)

    def embed(ids):
        padding = 100 - len(ids)
        return model(
            text_description=torch.tensor([ids + [1] * padding]),
            padding_mask=torch.tensor([[0] * len(ids) + [1] * padding]),
        )[1]

    return Reference(
        model,
        preparation(HALF, 384, "bicubic"),
        lambda x: model(image=x, with_head=False, out_norm=False, ms_aug=two_scales)[0],
        lambda x: model(image=x)[0],
        embed,
    )


BUILDERS = {
    "conch": conch,
    "ctranspath": ctranspath,
    "dinov2-small": lambda size: transformers_vit(
        transformers.Dinov2Model,
        size.of(384, 12, 6),
        preparation(IMAGENET, method="bicubic", resize_to=256),
        image_size=518,
        patch_size=14,
    ),
    "h-optimus-0": optimus,
    "h-optimus-1": optimus,
    "hibou-b": lambda size: hibou(size.of(768, 12, 12)),
    "hibou-l": lambda size: hibou(size.of(1024, 24, 16)),
    "idars": lambda size: idars(size, "resnet34", 224),
    "idars-tumour": lambda size: idars(size, "resnet18", 512),
    "midnight-12k": lambda size: transformers_vit(
        transformers.Dinov2Model,
        size.of(1536, 40, 24),
        preparation(HALF),
        leading=1,
        image_size=518,
        patch_size=14,
        use_swiglu_ffn=True,
    ),
    "musk": musk,
    "musk-two-scales": lambda size: musk(size, two_scales=True),
    "phikon": lambda size: plain_vit(size, IMAGENET, 1e-6),
    "phikon2": lambda size: transformers_vit(
        transformers.Dinov2Model,
        size.of(1024, 24, 16),
        preparation(IMAGENET),
        patch_size=16,
    ),
    "plip": plip,
    "resnet18": lambda size: resnet(size, "resnet18", 4),
    "resnet50": lambda size: resnet(size, "resnet50", 3),
    "resnet50-clam": lambda size: resnet(size, "resnet50", 3),
    "retccl": lambda size: resnet(size, "resnet50", 4),
    "uni": lambda size: timm_vit(
        "vit_large_patch16_224",
        size.of(1024, 24, 16),
        preparation(IMAGENET),
        init_values=1e-5,
    ),
    "uni2": lambda size: timm_vit(
        "vit_giant_patch14_224",
        size.of(1536, 24, 24),
        preparation(IMAGENET),
        reg_tokens=8,
        no_embed_class=True,
        **swiglu(2.66667 * 2),
    ),
    "virchow": lambda size: virchow(size, 0),
    "virchow2": lambda size: virchow(size, 4),
    "vit-base": lambda size: plain_vit(size, HALF, 1e-12),
}

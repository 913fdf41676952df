"""Prints PyTorch's outputs of the published heads' layouts, which PublishedModelsTest holds.

The weights and bags follow from formulas, so that no file has to be kept.
"""

import torch
from torch import nn


def fill(module):
    for number, (name, tensor) in enumerate(sorted(module.state_dict().items())):
        i = torch.arange(tensor.numel())
        values = ((31 * i * i + 17 * i + 101 * number) % 2003).double() / 2003 - 0.5
        tensor.copy_(
            (
                values * 0.2
                + (1 if tensor.dim() == 1 and name.endswith(("weight", "var")) else 0)
            ).view(tensor.shape)
        )
    return module.eval()


def bag(tiles, width, scale):
    i, j = torch.meshgrid(torch.arange(tiles), torch.arange(width), indexing="ij")
    return (37 * i + 11 * j + i * j) % 101 / 100 * scale


def holder(**parts):
    return nn.ModuleDict(parts)


def niehues(tiles):
    net = fill(
        holder(
            encoder=nn.Sequential(nn.Linear(2048, 256), nn.ReLU()),
            attention=nn.Sequential(nn.Linear(256, 128), nn.Tanh(), nn.Linear(128, 1)),
            head=nn.Sequential(
                nn.Flatten(),
                nn.BatchNorm1d(256, track_running_stats=True),
                nn.Dropout(),
                nn.Linear(256, 2),
            ),
        )
    )
    encoded = net.encoder(tiles)
    pooled = (net.attention(encoded).softmax(0) * encoded).sum(0, keepdim=True)
    return net.head(pooled).softmax(1)[0, 0]


def wagner(tiles):
    def layer():
        attention = holder(
            to_qkv=nn.Linear(512, 1536, bias=False),
            to_out=nn.Sequential(nn.Linear(512, 512)),
        )
        feed = holder(
            net=nn.Sequential(
                nn.Linear(512, 512), nn.GELU(), nn.Dropout(), nn.Linear(512, 512)
            )
        )
        return nn.ModuleList(
            holder(norm=nn.LayerNorm(512), fn=fn) for fn in (attention, feed)
        )

    net = holder(
        projection=nn.Sequential(nn.Linear(768, 512), nn.ReLU()),
        transformer=holder(layers=nn.ModuleList([layer(), layer()])),
        norm=nn.LayerNorm(512),
        mlp_head=nn.Sequential(nn.LayerNorm(512), nn.Linear(512, 1)),
    )
    net.cls_token = nn.Parameter(torch.zeros(1, 1, 512))
    fill(net)
    x = torch.cat([net.cls_token[0], net.projection(tiles)])
    for attention, feed in net.transformer.layers:
        q, k, v = (
            part.view(-1, 8, 64).transpose(0, 1)
            for part in attention.fn.to_qkv(attention.norm(x)).chunk(3, 1)
        )
        mixed = (q @ k.transpose(1, 2) / 8).softmax(2) @ v
        x = x + attention.fn.to_out(mixed.transpose(0, 1).reshape(-1, 512))
        x = x + feed.fn.net(feed.norm(x))
    return net.mlp_head(net.norm(x[0])).sigmoid()[0]


with torch.no_grad():
    for head, width in (niehues, 2048), (wagner, 768):
        print(
            head.__name__,
            [
                round(float(head(bag(*size))), 6)
                for size in ((1, width, 0.05), (7, width, 0.05), (64, width, 0.03))
            ],
        )

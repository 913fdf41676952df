"""Checks Slipstream against MiMSI's own code, from reads to scores and through training.

Usage: parity.py MIMSI_CHECKOUT

MiMSI draws reads without a seed. Here it is handed the draws of java.util.Random instead,
so that both sides see the same bags.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import peer
import torch

SLIPSTREAM = Path(__file__).resolve().parents[3] / "bin" / "slipstream"
CHECKOUT = sys.argv[1]
SEED = 2


class JavaRandom:
    """The generator that java.util.Random's documentation specifies."""

    def __init__(self, seed):
        self.state = seed ^ 0x5DEECE66D

    def below(self, bound):
        while True:
            self.state = (self.state * 0x5DEECE66D + 11) % 2**48
            bits = self.state >> 17
            if bound & (bound - 1) == 0:
                return bound * bits >> 31
            if bits - bits % bound + bound <= 2**31:
                return bits % bound

    def replace_numpy_choice(self):
        np.random.choice = lambda bound, size: [self.below(bound) for _ in range(size)]
        return self


def slipstream(command, *switches, **flags):
    options = [f"--{name.replace('_', '-')}={value}" for name, value in flags.items()]
    line = [SLIPSTREAM, command, *switches, *options]
    subprocess.run(line, check=True, stdout=subprocess.DEVNULL)


def new_network(coverage, attention):
    torch.manual_seed(SEED)
    return peer.load(CHECKOUT, "model.mi_msi_model").MSIModel(coverage, attention)


def bags_in(folder, coverage, repeats):
    loader = peer.load(CHECKOUT, "data.data_loader")
    bags = loader.MSIBags(str(folder), coverage, False, True, repeats)
    bags.data_file_list.sort()
    return bags


def check_vectors(work):
    tumor, normal = (work / f"c/reads/patient01.{s}.bam" for s in ("tumor", "normal"))
    loci = work / "c/loci.tsv"
    peer.vectors(CHECKOUT, *map(str, (tumor, normal, loci, work / "theirs")), 100, 1)
    for folder, switches in (("ours", []), ("compact", ["--compact"])):
        slipstream(
            "mimsi-vectors",
            *switches,
            tumor_bam=tumor,
            normal_bam=normal,
            loci=loci,
            case_id="case",
            save_location=work / folder,
        )
        for name in ("case_-1_data.npy", "case_-1_locations.npy"):
            ours = np.load(work / folder / name, allow_pickle=True)
            theirs = np.load(work / "theirs" / name, allow_pickle=True)
            assert (ours.shape, ours.dtype) == (theirs.shape, theirs.dtype)
            assert all(map(np.array_equal, ours.flat, theirs.flat))
    print(f"vectors: {len(ours)} loci equal, as float64 and as bytes")


def check_scores(work, coverage, attention, zipped):
    network = new_network(coverage, attention)
    # At PyTorch's default scale, scores hardly depend on the input.
    for name, weight in network.named_parameters():
        if name.endswith("weight"):
            weight.data *= 1.6
    model = work / "random.model"
    torch.save(network.state_dict(), model, _use_new_zipfile_serialization=zipped)
    # Each side reads the other's vector files.
    slipstream(
        "mimsi-evaluate",
        "--save",
        save_format="npy",
        model=model,
        vector_location=work / "theirs",
        save_location=work,
    )
    ours = np.load(work / "case_results.npy")
    JavaRandom(SEED).replace_numpy_choice()
    bags = bags_in(work / ("compact" if attention else "ours"), coverage, 10)[0][0]
    with torch.no_grad():
        theirs = np.array([network(bag)[0].item() for bag in bags])
    difference = np.abs(ours - theirs).max()
    print(
        f"scores, coverage {coverage}, {attention=}, {zipped=}: "
        f"from {theirs.min():.5f} to {theirs.max():.5f}, differing by {difference:.1e}"
    )
    assert difference < 1e-5 and difference < np.ptp(theirs) / 100


def check_training(work, attention, coverage=10, epochs=4):
    network = new_network(coverage, attention)
    torch.save(network.state_dict(), work / "start.model")
    slipstream(
        "mimsi-train",
        "--save",
        train_location=work / "pair",
        model=work / "start.model",
        epochs=epochs,
        name=work / "trained",
    )
    random = JavaRandom(SEED).replace_numpy_choice()
    adam = torch.optim.Adam(network.parameters(), lr=1e-4, weight_decay=5e-4)
    cases, order, losses = bags_in(work / "pair", coverage, 1), [0, 1], []
    for _ in range(epochs):
        if random.below(2) == 0:
            order.reverse()
        for index in order:
            (bag,), label, _, _ = cases[index]
            adam.zero_grad()
            loss = network.calculate_objective(bag, torch.tensor(int(label)))[0]
            loss.backward()
            adam.step()
            losses.append(loss.item())
    theirs = np.reshape(losses, (epochs, 2)).mean(axis=1)
    difference = np.abs(np.load(work / "trained_trainloss.npy") - theirs).max()

    trained = new_network(coverage, attention)
    trained.load_state_dict(torch.load(work / "trained.model", weights_only=True))
    start, ours, reference = (
        torch.nn.utils.parameters_to_vector(model.parameters()).detach()
        for model in (new_network(coverage, attention), trained, network)
    )
    drift = ((ours - reference).norm() / (reference - start).norm()).item()
    print(
        f"training, {attention=}: losses differ by {difference:.1e}, "
        f"weights by {drift:.1e} of their change"
    )
    assert difference < 1e-4 and drift < 0.02


def main(work):
    slipstream(
        "simulate",
        output=work / "c",
        patients=2,
        reads_only=2,
        controls=0,
        loci=20,
        depth=220,
    )
    check_vectors(work)
    for coverage, attention, zipped in ((100, False, False), (50, True, True)):
        check_scores(work, coverage, attention, zipped)

    (work / "c/cases.tsv").write_text(
        "Tumor_ID\tTumor_Bam\tNormal_Bam\tLabel\n"
        "a\treads/patient01.tumor.bam\treads/patient01.normal.bam\t1\n"
        "b\treads/patient02.tumor.bam\treads/patient02.normal.bam\t-1\n"
    )
    slipstream(
        "mimsi-vectors",
        case_list=work / "c/cases.tsv",
        loci=work / "c/loci.tsv",
        save_location=work / "pair",
    )
    for attention in (False, True):
        check_training(work, attention)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))

"""Runs MiMSI's own code, from a checkout, under today's NumPy.

Usage: peer.py CHECKOUT vectors TUMOR NORMAL LOCI FOLDER COVERAGE CORES
       peer.py CHECKOUT evaluate MODEL FOLDER COVERAGE THREADS
"""

import importlib
import sys
import types

import numpy as np


class NumpyWithRaggedArrays:
    """NumPy as it was before 1.24, which MiMSI needs in order to save its vectors."""

    def __getattr__(self, name):
        value = getattr(np, name)
        setattr(self, name, value)
        return value

    @staticmethod
    def array(items):
        try:
            return np.array(items)
        except ValueError:
            ragged = np.empty((len(items), 2), dtype=object)
            for locus, (tumor, normal) in enumerate(items):
                ragged[locus, 0], ragged[locus, 1] = tumor, normal
            return ragged


def load(checkout, module):
    if checkout not in sys.path:
        sys.path.insert(0, checkout)
    # MiMSI imports it only to print its version.
    sys.modules.setdefault("pkg_resources", types.ModuleType("pkg_resources"))
    return importlib.import_module(module)


def vectors(checkout, tumor, normal, loci, folder, coverage, cores):
    module = load(checkout, "data.generate_vectors.create_data")
    module.np = NumpyWithRaggedArrays()
    module.create_data(
        loci, folder, int(coverage), int(cores), None, tumor, normal, "case", None
    )


def evaluate(checkout, model, folder, coverage, threads):
    module = load(checkout, "main.evaluate_sample")
    module.torch.set_num_threads(int(threads))
    module.run_eval(model, folder, False, 2, False, "", "", "", coverage, 0.95, False)


if __name__ == "__main__":
    {"vectors": vectors, "evaluate": evaluate}[sys.argv[2]](sys.argv[1], *sys.argv[3:])

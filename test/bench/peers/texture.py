"""Times scikit-image on the patches in standard input: {"size", "cell", "rings", "rounds", "patches"}."""
import json
import sys
import time

import numpy as np
from skimage.feature import hog, local_binary_pattern

job = json.load(sys.stdin)
patches = [np.array(patch, np.uint8).reshape(job["size"], -1) for patch in job["patches"]]


def hog_of(patch):
    return hog(patch, 9, (job["cell"], job["cell"]), (2, 2), block_norm="L2-Hys")


def lbp_of(patch):
    for ring in job["rings"]:
        codes = local_binary_pattern(patch, ring["points"], ring["radius"], "uniform")
        np.bincount(codes.astype(np.uint8).ravel(), minlength=ring["points"] + 2)


def best_milliseconds(work):
    rounds = []
    for _ in range(job["rounds"]):
        start = time.perf_counter()
        for patch in patches:
            work(patch)
        rounds.append(1000 * (time.perf_counter() - start) / len(patches))
    return min(rounds)


print(json.dumps({"hog": best_milliseconds(hog_of), "lbp": best_milliseconds(lbp_of)}))

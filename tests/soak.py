"""`make soak`: python tests/soak.py [COUNT [FIRST_SEED]]

Each seeded random spec is solved, built and read back in a child process with a time limit. Exits 1 if a file is wrong,
a process crashes or hangs, or under 99.9 % are built.
"""

import os
import sys
import tempfile
import threading
import traceback
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import properties
import random_specs

import springcad
from springcad.batch.workers import Worker

MAKERS = (*random_specs.SPRINGS * 3, *random_specs.JOBS * 3, *random_specs.CLUTCHES)
TIME_LIMIT, LEAST_BUILT = 300, 0.999


def trial(seed):
    spec, random = random_specs.seeded(MAKERS[seed % len(MAKERS)], seed)
    at = None
    try:
        with tempfile.TemporaryDirectory() as folder:
            try:
                design = springcad.solve(spec)
            except springcad.Infeasible as error:
                properties.assert_ways_out_work(spec, error)
                raise
            at = random_specs.some_state(random, design)
            properties.assert_true_geometry(design, at, Path(folder))
            properties.assert_consistent(spec, design)
    except (springcad.SpecError, springcad.Infeasible, springcad.BuildError) as error:
        return "refused", f"{spec} at {at}: {error}"
    except AssertionError as error:
        return "wrong", f"{spec} at {at}: {traceback.extract_tb(error.__traceback__)[-1].line} {error}"
    return "built", ""


def main(count=3000, first=0):
    import soak  # Under this name, the workers can import it too.

    here, tally = threading.local(), Counter()

    def run(seed):
        here.worker = getattr(here, "worker", None) or Worker(with_kernel=True)
        try:
            return here.worker.call(soak.trial, seed, time_limit=TIME_LIMIT)
        except springcad.BuildError as error:
            return "lost", str(error)

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for seed, (verdict, why) in enumerate(pool.map(run, range(first, first + count)), first):
            tally[verdict] += 1
            if why or tally.total() % 100 == 0:
                print(f"seed {seed}: {verdict}: {why}" if why else dict(tally), flush=True)
    print(f"In all: {dict(tally)}")
    return int(bool(tally["wrong"] or tally["lost"] or tally["built"] < LEAST_BUILT * count))


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))

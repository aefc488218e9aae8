"""Print a seeded sample of a project's names with their forms, for someone to label.

python benchmarks/name_sample.py PROJECT SEED
"""

import random
import sys

from hexapla.apps import table
from hexapla.corpus import load

SIZE = 100


def main(project: str, seed: int) -> None:
    corpus = load(project)
    found = table(corpus, "names")
    found["language"] = [corpus.version(one).language for one in found.version]
    names = sorted(set(found.name))
    print(f"{len(names)} names")
    for number, name in enumerate(random.Random(seed).sample(names, min(SIZE, len(names))), 1):
        counts = found[found.name == name].groupby(["language", "form"])["count"].sum()
        languages = [
            f"{language}: " + ", ".join(f"{form} {count}" for (_, form), count in own.items())
            for language, own in counts.groupby("language")
        ]
        print(number, name, "|", " | ".join(languages))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))

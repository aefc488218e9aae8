"""Each reader on a text and on ten times as much, in time and in memory."""

import subprocess
import sys
import tempfile
from pathlib import Path

from measuring import by_turns, report, seconds

from hexapla.corpus.readers.common.reading import InputFile
from hexapla.corpus.readers.files import read_file

from specimens import in_every_format  # isort: skip
from support import story, told, write  # isort: skip

PARAGRAPHS = 300


def peak_kilobytes() -> int:
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith("VmHWM"))


def memory_of(path: Path) -> float:
    """In megabytes, in a process of its own. The libraries that only this reader loads count."""
    result = subprocess.run([sys.executable, __file__, path], capture_output=True, check=True)
    return float(result.stdout) / 1024


def specimens(folder: Path, count: int) -> dict[str, bytes]:
    sentences = told(story(8 * count))
    paragraphs = [" ".join(sentences[at : at + 8]) for at in range(0, len(sentences), 8)]
    files = in_every_format(folder, paragraphs)
    whole = " ".join(paragraphs)
    rows = (f"{at}\t{one}\t{one}\n" for at, one in enumerate(paragraphs))
    files["table.tsv"] = "".join(("key\tOne\tTwo\n", *rows)).encode()
    files["one line.txt"] = whole.encode()
    files["one line.html"] = f"<html><p>{whole}</p></html>".encode()
    files["one line.usfm"] = files["a.usfm"].replace(b"\n", b" ")
    files["one paragraph.txt"] = "\n".join(sentences).encode()
    return files


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folders = [Path(name) / size for size in ("whole", "tenth")]
        for folder, count in zip(folders, (10 * PARAGRAPHS, PARAGRAPHS), strict=True):
            files = specimens(folder, count)
            write(folder, files)
        for file in files:
            paths = [folder / file for folder in folders]
            times = by_turns(
                *(lambda path=path: seconds(lambda: read(path)) for path in paths), rounds=3
            )
            sizes = [memory_of(path) for path in paths]
            report(
                file,
                f"{times[0]:.2f} s",
                f"{times[0] / times[1]:.1f} times",
                f"{sizes[0]:.0f} MB",
                f"{sizes[0] / max(sizes[1], 1):.1f} times",
            )


def read(path: Path) -> None:
    read_file(InputFile(path.name, path.read_bytes()))


if __name__ == "__main__":
    if sys.argv[1:]:
        before = peak_kilobytes()
        read(Path(sys.argv[1]))
        print(peak_kilobytes() - before)
    else:
        main()

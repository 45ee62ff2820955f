"""Lists the units of a unity build for clang-tidy, largest first, with a database of their own.

Each source is in one of them. Clang's analyser looks into included sources only from a file whose name
says UnifiedSource. It drowns in GoogleTest's macros, and the sanitizers run those paths for real.
"""

import json
import re
import sys
from pathlib import Path


def main(build: Path) -> None:
    folder = build / "tidy"
    folder.mkdir(exist_ok=True)
    seen: set[Path] = set()
    units: list[tuple[int, dict[str, str]]] = []
    for entry in json.loads((build / "compile_commands.json").read_text()):
        given = build / entry["file"]
        text = given.read_text()
        sources = [Path(name).resolve() for name in re.findall(r'#include ?[<"](.*\.cp*)[>"]', text)] or [given]
        fresh = [source for source in sources if source not in seen]
        seen.update(fresh)
        if fresh:
            analysed = fresh[0].parent.parts[-2:] != ("tests", "cxx")
            unit = folder / f"{'UnifiedSource' if analysed else 'Tests'}{len(units)}{given.suffix}"
            unit.write_text("".join(f'#include "{source}"  // NOLINT\n' for source in fresh))
            command = entry["command"].replace("-c " + entry["file"], f"-c {unit}")
            units.append((len(fresh), {"directory": str(build), "command": command, "file": str(unit)}))
    (folder / "compile_commands.json").write_text(json.dumps([unit for _, unit in units]))
    print(*(unit["file"] for _, unit in sorted(units, key=lambda pair: -pair[0])), sep="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())

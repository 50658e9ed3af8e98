import os
from pathlib import Path


def resolve_file(text: str, name: str) -> Path:
    """The file that a person means: `~` is their home, and a folder stands for `name` in it."""
    path = Path(os.path.expanduser(text))  # noqa: PTH111 (pathlib fails on a file named ~draft)
    is_folder = path.is_dir() or (text.endswith(("/", os.sep)) and not path.exists())
    return path / name if is_folder else path

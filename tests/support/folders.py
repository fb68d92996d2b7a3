"""What a folder holds."""


def snapshot(folder):
    """Each file's bytes, by its path within the folder."""
    files = (path for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}

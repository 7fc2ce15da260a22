"""Named tensors in the form that Java reads.

A file holds their number and then, for each, the length of its name, the name, the number of its
values, and the values. All numbers are big-endian: int32, uint16, int32 and float32.
"""

import struct
from pathlib import Path

import numpy as np
import torch
from torch import Tensor


def write(path: Path, tensors: dict[str, Tensor]) -> None:
    with path.open("wb") as file:
        file.write(struct.pack(">i", len(tensors)))
        for name, tensor in tensors.items():
            file.write(struct.pack(f">H{len(name)}si", len(name), name.encode(), tensor.numel()))
            file.write(tensor.numpy(force=True).astype(">f4").tobytes())


def read(path: Path) -> dict[str, Tensor]:
    """Each tensor is flat."""
    tensors = {}
    with path.open("rb") as file:
        for _ in range(int.from_bytes(file.read(4))):
            name = file.read(int.from_bytes(file.read(2))).decode()
            values = np.frombuffer(file.read(4 * int.from_bytes(file.read(4))), ">f4")
            tensors[name] = torch.from_numpy(values.astype("f4"))
    return tensors

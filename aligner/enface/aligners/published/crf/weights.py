"""The file of the field's weights: JSON, with a list for each feature."""

import json
from pathlib import Path

import numpy as np

from enface.aligners.published.crf.features import SIZES
from enface.alignment.arrays import Doubles
from enface.errors import EnfaceError
from enface.storage import write_atomically

SHIPPED = Path(__file__).with_name("weights.json")
_VERSION = 1
_MOST_BYTES = 1 << 20
_LARGEST = 1e3


def load_weights(path: Path) -> Doubles:
    try:
        if not path.is_file() or path.stat().st_size > _MOST_BYTES:
            raise EnfaceError(f"{path}: {'not a file of CRF weights' if path.exists() else 'no such file'}")
        stored = json.loads(path.read_bytes())
        if stored["version"] != _VERSION:
            raise EnfaceError(f"{path}: CRF weights of version {stored['version']!r}; this Enface reads {_VERSION}")
        lists = [np.array(stored["weights"][name], np.float64).reshape(size) for name, size in SIZES.items()]
    except OSError as error:
        raise EnfaceError(f"{path}: cannot read: {error.strerror or error}") from error
    except (KeyError, OverflowError, RecursionError, TypeError, ValueError) as error:
        raise EnfaceError(f"{path}: not a file of CRF weights") from error
    weights = np.concatenate(lists)
    if not (np.abs(weights) < _LARGEST).all():
        raise EnfaceError(f"{path}: a weight is not a number below {_LARGEST:g}")
    return weights


def save_weights(path: Path, weights: Doubles) -> None:
    lists = np.split(weights.round(4), np.cumsum(list(SIZES.values()))[:-1])
    lines = ",\n".join(f"  {json.dumps(name)}: {values.tolist()}" for name, values in zip(SIZES, lists, strict=True))
    write_atomically(path, f'{{"version": {_VERSION}, "weights": {{\n{lines}\n}}}}\n'.encode())

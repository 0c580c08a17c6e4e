"""Model files."""

from pathlib import Path

from enface.aligners.default.aligner import align
from enface.aligners.default.model import Model
from enface.documents.decoding import read_text
from enface.documents.model import Document
from enface.errors import EnfaceError
from enface.storage import write_atomically


def load_model(path: Path | str) -> Model:
    try:
        model = Model.loads(read_text(Path(path)))
    except ValueError as error:
        raise EnfaceError(f"{path}: {error}") from error
    trial = Document.of(["One 1.", "Two 22.", "Three 333."])
    try:
        align(trial, trial, model=model)
    except KeyError as error:
        cause = f"the model weighs the clue {error}, which is unknown here"
        raise EnfaceError(f"{path}: {cause}: upgrade Enface") from error
    return model


def save_model(model: Model, path: Path) -> None:
    write_atomically(path, model.dumps().encode())

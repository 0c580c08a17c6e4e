import pytest

from enface.encoder import store
from enface.errors import EnfaceError


def pytest_sessionstart():
    """So that no test is the one to fetch the encoder, or passes without it unnoticed."""
    try:
        store.fetch()
    except EnfaceError as error:
        pytest.exit(f"{error}. The tests need it: run `enface download` where Hugging Face can be reached.")

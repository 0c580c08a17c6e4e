"""The corpora, documents and schemas that lie beside the checkout, for the tests that need them."""

from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
EXAMPLES = ROOT / "examples"
TEXTS = ROOT / "tests/texts"
"""The example pair with only its omission and its addition, so that most tests do not depend on the trained head."""
SHARED = ROOT.parent / "shared"

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared is absent: its data is not ours to ship")

import os
from pathlib import Path

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")


@pytest.fixture(scope="session")
def data():
    """The toy shop, generated shops and their best known fronts."""
    return Path(__file__).parent / "data"


@pytest.fixture(scope="session")
def public():
    """Other people's instances and spreadsheets, which are not part of the project."""
    default = Path(__file__).parents[2] / "shared" / "public"
    folder = Path(os.environ.get("FJSPAPP_PUBLIC_DATA", default))
    if not folder.is_dir():
        pytest.skip("public data is absent; set FJSPAPP_PUBLIC_DATA to its folder")
    return folder

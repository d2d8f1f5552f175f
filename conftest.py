"""Settings shared by the tests and the docstring examples."""

import matplotlib.pyplot as plt
import pytest
from hypothesis import settings

import relib

plt.switch_backend("Agg")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _builders_in_examples(doctest_namespace):
    doctest_namespace.update({name: getattr(relib, name) for name in relib.__all__})
    yield
    plt.close("all")

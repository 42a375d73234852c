import pytest


@pytest.fixture(autouse=True)
def compiled(kernels):
    pass

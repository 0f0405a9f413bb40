from tests.review.conftest import wait  # noqa: F401

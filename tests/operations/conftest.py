from tests.review.conftest import filing  # noqa: F401
from tests.web.conftest import blank, client, owner, store  # noqa: F401

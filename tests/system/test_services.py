"""The product on PostgreSQL and Redis. Skipped on a machine that has neither."""

import psycopg
import redis

from tests.support.pdfs import page_texts
from tests.support.server import started


def test_a_report_is_made_through_both(tmp_path, database_url, redis_url, applicant_at):
    data = tmp_path / "data"
    with started(data, DATABASE_URL=database_url, REDIS_URL=redis_url) as server:
        applicant = applicant_at(server.address)
        applicant.ask_for_a_report()
        assert "21,5 g/h" in page_texts(applicant.wait_for("pdf/", "%PDF"), pages=2)[1]
    with psycopg.connect(database_url) as database:
        assert database.execute("SELECT count(*) FROM assessments_source").fetchone() == (3,)
    assert redis.from_url(redis_url).info("commandstats")["cmdstat_lpush"]["calls"] >= 1
    assert not {"polveri.sqlite3", "queue"} & {path.name for path in data.iterdir()}

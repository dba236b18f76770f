from redis import Redis

from tests.product import Product, wait_for


def test_studies_go_through_redis_and_outlast_its_restart(tmp_path, redis, crossing):
    with Product(tmp_path, REDIS_URL=redis.url, SEAMARGIN_JOB_STALE_SECONDS="2") as product:
        first_id = product.submit(crossing)
        wait_for(lambda: product.job(first_id)["status"] != "queued", "the study to start")
        assert "cmdstat_lpush" in Redis(host="127.0.0.1", port=redis.port).info("commandstats")
        assert not (product.home / "queue.sqlite3").exists()

        # In the middle of a job, so that the worker cannot acknowledge its message.
        redis.stop()
        first = product.ended(first_id)
        assert first["status"] == "done"
        study_id = product.submit(crossing)
        assert product.job(study_id)["sent_at"] is None
        redis.start()
        assert product.ended(study_id)["result"] == first["result"]
        assert product.job(study_id)["attempts"] == 1

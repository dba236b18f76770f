"""Two real workers share a simulation."""

from margins.spec import StudySpec
from margins.study import run_study
from tests.product import Product, is_alive, wait_for

# Long enough for each part to be seen running.
SWEEP = {
    "vessel": "kcs",
    "route": {"waypoints": [[49, -7], [41, -60]]},
    "speed_kn": 20,
    "season": "jul",
    "simulation": {"sweep_speeds_kn": [12, 14, 16, 18, 20, 22], "voyages": 100},
}


def untimed(result):
    if not isinstance(result, dict):
        return result
    return {key: untimed(value) for key, value in result.items() if key != "kernel_seconds"}


def shared_and_recovered(product):
    """The id of a new study, if two of its parts ran at once and one ran again after its worker was killed."""
    study_id = product.submit(SWEEP)

    def seen(condition):
        wait_for(lambda: condition(product.children(study_id)) or product.job(study_id)["finished_at"], "the parts")
        return not product.job(study_id)["finished_at"]

    if not seen(lambda jobs: sum(job["status"] == "running" for job in jobs) == 2):
        return None
    product.workers()[0].kill()
    return seen(lambda jobs: any(job["attempts"] == 2 for job in jobs)) and study_id


def test_they_share_a_sweep_recover_a_part_and_do_not_outlive_a_killed_server(tmp_path):
    with Product(tmp_path, workers=2, SEAMARGIN_JOB_STALE_SECONDS="2") as product:
        alone = run_study(StudySpec.parse(SWEEP)).model_dump(mode="json")

        # A study may end before the second worker has started, and a worker may be killed between two parts.
        study_id = wait_for(lambda: shared_and_recovered(product), "a study that shows both")
        study = product.ended(study_id)

        assert study["status"] == "done"
        assert untimed(study["result"]) == untimed(alone)
        assert not product.children(study_id)
        workers = product.workers()
        product.process.kill()
        wait_for(lambda: not any(map(is_alive, workers)), "the workers to leave", 60)

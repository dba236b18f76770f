"""A bounded load on loopback, against a team stack that this starts: PostgreSQL, Redis, the web server and workers.

First the throughput of one worker and of two, with nobody browsing. Then users queue studies, and read pages until all
of them have ended.
"""

import argparse
import random
import statistics
import sys
import tempfile
import threading
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import requests

from tests.product import wait_for
from tests.services.servers import missing_servers
from tests.services.stacks import Team

TARGET_P95_MS = 300
USERS_PER_ORGANISATION = 5
STUDY = {"vessel": "kcs", "route": {"waypoints": [[49, -7], [41, -60]]}, "speed_kn": 20}
ACTIVE = "SELECT count(*) AS jobs FROM webapp_job WHERE status IN ('queued', 'running')"
SECONDS_PER_STUDY_AT_MOST = 30


class User:
    def __init__(self, stack: Team, account: dict[str, str]) -> None:
        self._url = stack.url
        self._script = stack.headers | {"Authorization": f"Bearer {account['token']}"}
        self._browser = {"X-Forwarded-Proto": "https", "Cookie": account["cookie"]}
        self._session = requests.Session()
        self._session.trust_env = False

    def submit(self) -> str:
        answer = self._session.post(f"{self._url}/api/v1/studies/", json=STUDY, headers=self._script, timeout=180)
        answer.raise_for_status()
        return answer.json()["id"]

    def open(self, path: str) -> tuple[float, int]:
        """The milliseconds that a page takes, and its status."""
        started = time.perf_counter()
        answer = self._session.get(self._url + path, headers=self._browser, allow_redirects=False, timeout=180)
        return 1000 * (time.perf_counter() - started), answer.status_code


def say(text: str) -> None:
    print(text, flush=True)


def wait_until_empty(stack: Team, studies: int) -> None:
    started = said = time.monotonic()
    while (left := stack.rows(ACTIVE)[0]["jobs"]) and time.monotonic() - started < SECONDS_PER_STUDY_AT_MOST * studies:
        if time.monotonic() - said > 5:
            said = time.monotonic()
            say(f"  {said - started:.0f} s: {left} queued or running")
        time.sleep(0.5)


def warm_workers(stack: Team, user: User) -> None:
    def all_have_worked() -> bool:
        for _ in range(2):
            user.submit()
        wait_until_empty(stack, 10)
        return all(stack.events("Job ended", process=worker.pid) for worker in stack.workers())

    stack.wait_until_ready()
    wait_for(all_have_worked, "every worker to run a study")
    # The simulation's kernels load in the background for a while longer.
    wait_for(lambda: all(worker.cpu_percent(0.5) < 20 for worker in stack.workers()), "the workers to idle")


def studies_per_minute(stack: Team, user: User, studies: int) -> float:
    warm_workers(stack, user)
    # Held back until all are queued, so that the web server takes no core from them.
    workers = stack.workers()
    for worker in workers:
        worker.suspend()
    try:
        ids = [user.submit() for _ in range(studies)]
    finally:
        for worker in workers:
            worker.resume()
    started = time.time()
    wait_until_empty(stack, studies)
    jobs = [stack.job(study_id) for study_id in ids]
    if any(job["status"] != "done" for job in jobs):
        sys.exit("A study did not finish, so there is no throughput to give.")
    return 60 * studies / (max(job["finished_at"] for job in jobs).timestamp() - started)


def browse_under_load(stack: Team, users: list[User], studies: int, pause_s: float) -> bool:
    """Whether every study was done once and every page was served."""
    finished = [user.submit() for user in users]
    wait_until_empty(stack, len(users))
    users[0].open(f"/studies/{finished[0]}/")
    times_ms: dict[str, list[float]] = defaultdict(list)
    refusals: list[str] = []
    over, all_queued = threading.Event(), threading.Barrier(len(users) + 1)

    def act(number: int) -> list[str]:
        user, chance = users[number], random.Random(number)
        try:
            own = [user.submit() for _ in range(number, studies, len(users))]
        finally:
            all_queued.wait()
        pages = {"planner": "/", "studies": "/studies/", "report": f"/studies/{finished[number]}/"}
        pages |= {"progress": f"/api/v1/studies/{own[-1]}/"} if own else {}
        while not over.wait(chance.uniform(0, 2 * pause_s)):
            name = chance.choice(list(pages))
            taken_ms, status = user.open(pages[name])
            times_ms[name].append(taken_ms)
            if status != 200:
                refusals.append(f"{name}: {status}")
        return own

    with ThreadPoolExecutor(len(users)) as pool:
        acting = [pool.submit(act, number) for number in range(len(users))]
        try:
            all_queued.wait()
            wait_until_empty(stack, studies)
        finally:
            over.set()
    ids = [study_id for each in acting for study_id in each.result()]
    endings = [line["job"] for line in stack.events("Job ended", outcome="done")]
    once = sum(job["status"] == "done" and endings.count(str(job["id"])) == 1 for job in map(stack.job, ids))
    say(f"{once} of {studies} studies done exactly once; {len(refusals)} pages not served {set(refusals) or ''}")
    times_ms["all pages"] = [ms for page in times_ms.values() for ms in page]
    for name, each in times_ms.items():
        if len(each) > 1:
            median, p95 = statistics.median(each), statistics.quantiles(each, n=20, method="inclusive")[-1]
            say(f"{name}: {len(each)} requests, median {median:.0f} ms, 95th percentile {p95:.0f} ms")
    say(f"Target for the 95th percentile: {TARGET_P95_MS} ms")
    return once == studies and not refusals


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--users", type=int, default=20)
    parser.add_argument("--studies", type=int, default=200)
    parser.add_argument("--batch", type=int, default=20, help="studies for each measure of throughput")
    parser.add_argument("--pause", type=float, default=3.0, help="a user's mean pause between pages, in seconds")
    sizes = parser.parse_args()
    if min(vars(sizes).values()) <= 0:
        parser.error("every size must be above zero")
    if missing := missing_servers():
        sys.exit(f"This needs {' and '.join(missing)}.")

    room = {"SEAMARGIN_QUEUED_JOBS_PER_USER": str(max(sizes.studies, sizes.batch, 2))}
    say("Starting the stack")
    with tempfile.TemporaryDirectory() as folder, Team(Path(folder), workers=1, **room) as stack:
        organisations = -(-sizes.users // USERS_PER_ORGANISATION)
        users = [User(stack, account) for account in stack.enrol(sizes.users, organisations)]
        one = studies_per_minute(stack, users[0], sizes.batch)
        say(f"One worker: {one:.1f} studies a minute")
        stack.add_worker()
        two = studies_per_minute(stack, users[-1], sizes.batch)
        say(f"Two workers: {two:.1f} studies a minute, {two / one:.2f} times as many (target: near 2)")
        say(f"{sizes.users} users queue {sizes.studies} studies and browse")
        sound = browse_under_load(stack, users, sizes.studies, sizes.pause)
    sys.exit(0 if sound else 1)


if __name__ == "__main__":
    main()

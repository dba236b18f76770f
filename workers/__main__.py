"""`python -m workers` runs one Celery worker. Start several to use several cores."""

import argparse

from workers.pool import run_pool
from workers.worker import run_worker


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m workers", description=__doc__)
    parser.add_argument("--until-stdin-closes", action="store_true", help="end with the process that started this one")
    parser.add_argument("--pool", type=int, metavar="N", help="keep N workers alive, until standard input closes")
    options = parser.parse_args()
    if options.pool:
        run_pool(options.pool)
    else:
        run_worker(options.until_stdin_closes)


if __name__ == "__main__":
    main()

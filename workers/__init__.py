"""The Celery workers: they claim jobs, run them and recover those whose worker died."""

"""The user's own weather files (ERA5, Copernicus Marine), read lazily along a track."""

from margins.climate.hindcast.files import WeatherFile
from margins.climate.hindcast.reader import Hindcast, Observed, describe_file
from margins.climate.hindcast.requests import DownloadRequest, download_requests
from margins.climate.hindcast.summary import FileSummary

__all__ = [
    "DownloadRequest",
    "FileSummary",
    "Hindcast",
    "Observed",
    "WeatherFile",
    "describe_file",
    "download_requests",
]

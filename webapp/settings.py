"""Settings for one user on one machine. The environment variables are listed in docs/running.md."""

import environ

from margins import __version__
from webapp.home import find_home, read_secret

env = environ.Env()

DATABASE_URL = env.str("DATABASE_URL", default="")
# A team logs in and may be served over a network. One user on one machine does neither.
TEAM_MODE = env.bool("SEAMARGIN_TEAM", default=bool(DATABASE_URL))

SEAMARGIN_HOME = find_home()
SECRET_KEY = read_secret(SEAMARGIN_HOME)
DEBUG = False
# Refusing other names keeps out a web page whose own name has been pointed at this machine.
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]"]

INSTALLED_APPS = [
    "webapp",
    "frontend",
    "django.contrib.humanize",
    "django.contrib.staticfiles",
    "js_lib_leaflet",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "webapp.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {"context_processors": ["django.template.context_processors.request"]},
    }
]
# Online map tiles are refused without a referrer.
SECURE_REFERRER_POLICY = "strict-origin-when-cross-origin"

DATABASES = {
    "default": {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": SEAMARGIN_HOME / "seamargin.sqlite3",
        # IMMEDIATE makes writers wait for each other; a deferred transaction would fail at once instead.
        "OPTIONS": {"init_command": "PRAGMA journal_mode=WAL", "transaction_mode": "IMMEDIATE", "timeout": 20},
    }
}
if DATABASE_URL:
    # The health check replaces a connection that a restart of the database has broken.
    DATABASES["default"] = {**env.db_url_config(DATABASE_URL), "CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
TIME_ZONE = "UTC"
USE_I18N = False

# Served from the installed packages, so that there is no collectstatic step.
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 0
# Otherwise a file's length is read once, and a file that changes under the running server is served cut short.
WHITENOISE_AUTOREFRESH = True

REDIS_URL = env.str("REDIS_URL", default="")
QUEUE_FILE = SEAMARGIN_HOME / "queue.sqlite3"
JOB_STALE_SECONDS = env.float("SEAMARGIN_JOB_STALE_SECONDS", default=15.0)
JOB_MAX_ATTEMPTS = 3

DATA_UPLOAD_MAX_MEMORY_SIZE = 5 * 2**20
UPLOAD_LIMIT_BYTES = 2 * 2**30
UPLOAD_KEPT_HOURS = 24
# An upload up to this size is read in the request, unless that takes longer than this.
QUICK_READ_BYTES = 2 * 2**20
QUICK_READ_SECONDS = 3.0
WEATHER_LIMIT_BYTES = 4 * 2**30
# No address serves these files.
MEDIA_ROOT = SEAMARGIN_HOME / "uploads"
FILE_UPLOAD_HANDLERS = ["webapp.api.parsers.UploadToDisk"]

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["webapp.api.guard.LocalAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": [],
    "DEFAULT_PARSER_CLASSES": ["webapp.api.parsers.BoundedJSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "webapp.api.errors.handle_exception",
    "UNAUTHENTICATED_USER": None,
    "URL_FORMAT_OVERRIDE": None,
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Seamargin",
    "DESCRIPTION": "The sea margin of a ship on a route in a season.",
    "VERSION": __version__,
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_INCLUDE_SCHEMA": False,
    "AUTHENTICATION_WHITELIST": [],
    "POSTPROCESSING_HOOKS": ["webapp.api.schema.allow_short_forms"],
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "SWAGGER_UI_SETTINGS": {"deepLinking": True, "validatorUrl": None},
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        # A refused form or host name and a burst of previews are everyday events.
        "django.request": {"level": "ERROR"},
        "django.security.DisallowedHost": {"level": "CRITICAL"},
        "waitress.queue": {"level": "ERROR"},
    },
}

# Copy example.env to .env and fill it in, then: docker compose up --build --detach
name: seamargin

x-seamargin: &seamargin
  build: { context: .., dockerfile: docker/Dockerfile }
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # Longer than a worker takes to finish or hand back its job.
  stop_grace_period: 30s
  environment:
    DATABASE_URL: postgres://seamargin:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/seamargin
    REDIS_URL: redis://redis:6379/0
    SEAMARGIN_SECRET_KEY: ${SEAMARGIN_SECRET_KEY:?set it in .env}
    SEAMARGIN_ALLOWED_HOSTS: ${SEAMARGIN_ALLOWED_HOSTS:?set it in .env}
    SEAMARGIN_TRUSTED_ORIGINS: ${SEAMARGIN_TRUSTED_ORIGINS:-}
    SEAMARGIN_HTTPS: ${SEAMARGIN_HTTPS:-true}
    # Any peer may act as the proxy, which is why the port below is published on loopback only.
    SEAMARGIN_TRUSTED_PROXY: "*"
    SEAMARGIN_HOST: 0.0.0.0
    SEAMARGIN_PORT: "8000"

services:
  web:
    <<: *seamargin
    command: [seamargin, web]
    ports: ["127.0.0.1:${WEB_PORT:-8000}:8000"]
    volumes: ["web:/data"]
    depends_on:
      postgres: { condition: service_healthy }
      redis: { condition: service_healthy }
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - >-
          import os, urllib.request as web;
          web.build_opener(web.ProxyHandler({})).open(f"http://127.0.0.1:{os.environ['SEAMARGIN_PORT']}/readyz")
      interval: 10s
      timeout: 10s
      start_period: 2m

  worker:
    <<: *seamargin
    command: [seamargin, worker]
    deploy: { replicas: "${WORKERS:-2}" }
    # A volume for each replica: it holds compiled kernels and scratch files.
    volumes: [/data]
    depends_on:
      # The web server migrates the database.
      web: { condition: service_healthy }
    healthcheck:
      test: [CMD-SHELL, 'find "$$SEAMARGIN_HOME/worker_alive" -mmin -1 | grep -q .']
      interval: 30s
      start_period: 2m

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: seamargin
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, seamargin]
      interval: 5s
      retries: 12

  redis:
    image: redis:7
    restart: unless-stopped
    # Nothing is kept: the database holds the jobs.
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      retries: 12

volumes:
  web:
  postgres:

# docs/docker.md says how to start this. It needs two passwords in .env, and has no default for either.
name: flmhub

x-hub: &hub
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  env_file: .env
  environment:
    DATABASE_URL: postgresql://flmhub:${POSTGRES_PASSWORD:?put it in .env}@postgres/flmhub
    CELERY_BROKER_URL: redis://:${REDIS_PASSWORD:?put it in .env}@redis
    FLMHUB_DATA_DIR: /data
  volumes:
    - data:/data # the hub's identity and secret key, made on first use and shared by all its services
  depends_on:
    migrate: { condition: service_completed_successfully }
    redis: { condition: service_healthy }

x-check: &check
  interval: 30s
  timeout: 20s
  start_period: 30s

services:
  migrate:
    <<: *hub
    command: [flmhub, migrate]
    restart: "no"
    depends_on:
      postgres: { condition: service_healthy }

  web:
    <<: *hub
    command:
      - gunicorn
      - flmhub.wsgi
      - --bind=0.0.0.0:8000
      - --workers=${WEB_WORKERS:-2}
      - --threads=4
      - --preload
      - --no-control-socket
      - --limit-request-line=8190
    ports:
      - ${WEB_BIND:-127.0.0.1:8000}:8000
    healthcheck:
      <<: *check
      test: [CMD, python, -c, "import httpx; httpx.get('http://127.0.0.1:8000/healthz', trust_env=False).raise_for_status()"]

  worker:
    <<: *hub
    command: [celery, --app=flmhub, worker, --queues=jobs, --concurrency=4, --hostname=jobs@%h]
    healthcheck:
      <<: *check
      test: [CMD-SHELL, "celery --app=flmhub inspect ping --timeout=10 --destination=jobs@$$(hostname)"]

  poller:
    <<: *hub
    command: [celery, --app=flmhub, worker, --queues=polls, --concurrency=2, --hostname=polls@%h]
    healthcheck:
      <<: *check
      test: [CMD-SHELL, "celery --app=flmhub inspect ping --timeout=10 --destination=polls@$$(hostname)"]

  beat:
    <<: *hub
    command: [celery, --app=flmhub, beat]

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: flmhub
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      <<: *check
      interval: 5s
      # Over TCP, because the image's first start answers on the socket before it is ready.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=flmhub]

  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --appendonly, "yes", --requirepass, "${REDIS_PASSWORD:?put it in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?put it in .env}
    volumes:
      - redis:/data
    healthcheck:
      <<: *check
      interval: 5s
      test: [CMD-SHELL, "redis-cli ping | grep -q PONG"]

volumes:
  data:
  postgres:
  redis:

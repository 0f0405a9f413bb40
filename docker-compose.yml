# Polveri on one machine, behind a proxy that ends TLS. See docs/operations/deployment.md.
# Variables come from a file named .env beside this one. Those with no value here are optional.

x-confined: &confined
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging:
    driver: local

x-polveri: &polveri
  <<: *confined
  image: polveri
  init: true
  tmpfs: ["/tmp:mode=1777"]
  volumes: ["data:/data", "backups:/backups"]
  environment:
    POLVERI_PRODUCTION: "1"
    POLVERI_URL: ${POLVERI_URL:?set it in .env, as https://HOST}
    POLVERI_SECRET_KEY: ${POLVERI_SECRET_KEY:?set it in .env, from openssl rand -hex 32}
    POLVERI_SMTP_URL: ${POLVERI_SMTP_URL:?set it in .env, as smtp://USER:PASSWORD@HOST:587}
    POLVERI_MAIL_FROM: ${POLVERI_MAIL_FROM:?set it in .env, to the sender of mail}
    DATABASE_URL: postgresql://polveri:${POSTGRES_PASSWORD:?set it in .env, from openssl rand -hex 32}@postgres/polveri
    REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env, from openssl rand -hex 32}@redis/0
    POLVERI_JOB_SECONDS:
    POLVERI_SHORT_JOB_SECONDS:
    POLVERI_JOB_MEMORY_MB:
    POLVERI_METRICS_TOKEN:
    POLVERI_OIDC_ISSUER:
    POLVERI_OIDC_CLIENT_ID:
    POLVERI_OIDC_CLIENT_SECRET:
    POLVERI_OIDC_ACR:
    POLVERI_S3_URL:
    POLVERI_S3_ACCESS_KEY:
    POLVERI_S3_SECRET_KEY:
    POLVERI_S3_REGION:
    POLVERI_TRUST_ANCHORS:
    POLVERI_WEB_THREADS:
    POLVERI_WMS_TECHNICAL:
    POLVERI_WMS_ORTHOPHOTO:
    POLVERI_WMS_CADASTRE:
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

# A worker touches this file every 10 s, and the scheduler every 5 minutes, while Redis answers.
# A time in the future, after the clock was set back, is no pulse.
x-pulse: &pulse
  test: ["CMD-SHELL", 'find "$${TMPDIR:-/tmp}/polveri-pulse" -mmin -15 ! -newermt "1 minute" | grep -q .']
  interval: 30s
  start_period: 60s

services:
  # Runs to its end before the others start. It also loads the shipped editions.
  migrate:
    <<: *polveri
    build: .
    command: polveri migrate --no-input
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *polveri
    # A process takes no more connections than it has threads, so a request waits for whichever
    # process is free first, and not behind a busy one.
    command: gunicorn polveri.wsgi --workers=2 --threads=3 --worker-connections=3 --keep-alive=0 --preload --no-control-socket
    # Loopback only: the application believes what the proxy's headers say.
    ports: ["127.0.0.1:${PORT:-8000}:8000"]
    stop_grace_period: 35s
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - |
          import http.client, os, sys
          web = http.client.HTTPConnection("127.0.0.1", int(os.environ["PORT"]))
          web.request("GET", "/healthz")
          sys.exit(web.getresponse().status != 200)
      interval: 15s
      timeout: 15s
      start_period: 60s

  # It runs a job from each of its queues at once, so mail waits for no report.
  worker: &worker
    <<: *polveri
    command: nice -n 19 celery --quiet --app=polveri.celery worker --queues=celery,mail,short --pool=solo --prefetch-multiplier=1 --without-gossip --without-mingle --heartbeat-interval=10
    cpu_shares: 2 # Pages come before reports. `nice` alone has no effect across containers.
    stop_grace_period: 60s
    healthcheck: *pulse

  long-worker:
    <<: *worker
    command: nice -n 19 celery --quiet --app=polveri.celery worker --queues=long --pool=solo --prefetch-multiplier=1 --without-gossip --without-mingle --heartbeat-interval=10

  scheduler:
    <<: *polveri
    command: celery --quiet --app=polveri.celery beat
    healthcheck: *pulse

  postgres:
    <<: *confined
    image: postgres:17-bookworm
    user: postgres
    # A failed statement and its details would put users' data in the log.
    command: postgres -c log_error_verbosity=terse -c log_min_error_statement=panic
    environment:
      POSTGRES_USER: polveri
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env, from openssl rand -hex 32}
    shm_size: 256mb
    tmpfs: ["/tmp:mode=1777", "/var/run/postgresql:mode=1777"]
    volumes: ["database:/var/lib/postgresql/data"]
    stop_grace_period: 60s
    healthcheck:
      # Over TCP, which the temporary server of the first start does not open.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=polveri"]
      interval: 5s
      retries: 24

  # It keeps nothing: jobs are rows, and a worker sends again those whose message was lost.
  redis:
    <<: *confined
    image: redis:7.2-bookworm
    user: redis
    command: ["redis-server", "--save", "", "--requirepass", "${REDIS_PASSWORD:?set it in .env, from openssl rand -hex 32}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env, from openssl rand -hex 32}
    tmpfs: ["/data"]
    healthcheck:
      test: ["CMD-SHELL", "redis-cli ping | grep -q PONG"]
      interval: 5s
      retries: 12

volumes:
  data:
  backups:
  database:

# See docs/operations.md.
name: hubroute

x-hubroute: &hubroute
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 20s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  env_file:
    - path: .env
      required: false
  environment:
    HUBROUTE_DATABASE_URL: postgresql://hubroute:${POSTGRES_PASSWORD:?Set it in .env}@postgres:5432/hubroute
    HUBROUTE_BROKER_URL: redis://:${REDIS_PASSWORD:?Set it in .env}@redis:6379/0
    HUBROUTE_LOG_FORMAT: ${HUBROUTE_LOG_FORMAT:-json}
  depends_on:
    postgres: {condition: service_healthy}
    redis: {condition: service_healthy}
  logging: &logging
    driver: local # it rotates

x-timing: &timing
  interval: 10s
  timeout: 10s
  retries: 3
  start_period: 60s

services:
  api:
    <<: *hubroute
    command: [hubroute, serve, --host, 0.0.0.0, --port, "8000"]
    ports: ["${HUBROUTE_LISTEN:-127.0.0.1:8000}:8000"]
    volumes: ["backups:/var/lib/hubroute/backups"]
    healthcheck:
      <<: *timing
      test:
        - CMD
        - python
        - -c
        - >-
          import http.client as http; server = http.HTTPConnection('127.0.0.1:8000', timeout=8);
          server.request('GET', '/healthz?check=database&check=broker');
          raise SystemExit(server.getresponse().status != 200)

  worker:
    <<: *hubroute
    command: [hubroute, worker, --alive-file, /tmp/alive]
    healthcheck:
      <<: *timing
      test: [CMD-SHELL, "find /tmp/alive -mmin -1 | grep -q ."]

  postgres:
    image: postgres:17
    restart: unless-stopped
    shm_size: 256mb
    logging: *logging
    environment:
      POSTGRES_USER: hubroute
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      <<: *timing
      # Over TCP: while it first sets itself up, it answers on its socket alone.
      test: [CMD, pg_isready, --host, 127.0.0.1, --port, "5432", --username, hubroute]

  redis:
    image: redis:7.4
    restart: unless-stopped
    logging: *logging
    # It holds nothing that must last, so it saves nothing.
    command: [redis-server, --port, "6379", --save, "", --requirepass, "${REDIS_PASSWORD:?Set it in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?Set it in .env}
    healthcheck:
      <<: *timing
      test: [CMD-SHELL, "redis-cli -p 6379 ping | grep -q PONG"]

  # Only with COMPOSE_PROFILES=roads. docs/roads.md says how to prepare its files.
  osrm:
    image: ghcr.io/project-osrm/osrm-backend:v26.10.0-debian
    profiles: [roads]
    init: true
    restart: unless-stopped
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    logging: *logging
    command: [osrm-routed, --algorithm, ch, --port, "5000", --verbosity, WARNING, /data/map.osrm]
    volumes: ["${OSRM_FOLDER:-./osrm}:/data:ro"]

volumes:
  database:
  backups:

# POSTGRES_PASSWORD=… docker compose up
# This runs the demo. For a live exchange, `docker compose run --rm haat init …` once, and then set HAAT_COMMAND=serve.
services:
  database:
    image: postgres:18
    environment:
      POSTGRES_USER: haat
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Choose a password of letters and digits}
    volumes:
      - database:/var/lib/postgresql
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username haat
      interval: 2s
      retries: 60
    restart: unless-stopped

  haat:
    build: .
    command: ${HAAT_COMMAND:-demo}
    init: true
    environment:
      DATABASE_URL: postgresql://haat:${POSTGRES_PASSWORD}@database/haat
      HAAT_URL: ${HAAT_URL:-http://127.0.0.1:3000}
    ports:
      - 127.0.0.1:3000:3000
      - 127.0.0.1:9878:9878
    volumes:
      - secrets:/data
    depends_on:
      database:
        condition: service_healthy
    stop_grace_period: 30s
    restart: unless-stopped

volumes:
  database:
  secrets:

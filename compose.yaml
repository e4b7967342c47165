# POSTGRES_PASSWORD=$(openssl rand -hex 24) docker compose up
# Keep the password for later starts. Unless LOYALTY_SECRET_KEY is set, it also encrypts connectors' secrets, so a
# restore needs it too. The first start prints the operator's key.
#
# To back up:                      docker compose run --rm -T loyalty backup /dev/stdout > loyalty.dump
# To restore, before a first "up": docker compose run --rm -T loyalty restore /dev/stdin < loyalty.dump
services:
  loyalty:
    build: .
    environment:
      LOYALTY_DATABASE: Host=database;Username=loyalty;Password=${POSTGRES_PASSWORD:?choose a password}
      LOYALTY_SECRET_KEY: ${LOYALTY_SECRET_KEY:-${POSTGRES_PASSWORD}}
    ports:
      - "127.0.0.1:8080:8080"
    volumes:
      # Has the data folder, where a tenant is backed up before it is reset or deleted.
      - home:/home/app
    depends_on:
      database:
        condition: service_healthy
    stop_grace_period: 35s
    restart: unless-stopped

  database:
    image: postgres:17
    environment:
      POSTGRES_USER: loyalty
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password}
    volumes:
      - data:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username loyalty
      interval: 2s
      retries: 30
    restart: unless-stopped

volumes:
  data:
  home:

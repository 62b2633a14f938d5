# A cluster on one machine, for trials. Run deploy/create-env.sh first: see docs/deployment.md.

x-settings: &settings
  Spares__Cluster__Storage__ConnectionString: "DefaultEndpointsProtocol=http;AccountName=spares;\
    AccountKey=${STORAGE_KEY:?run deploy/create-env.sh};\
    BlobEndpoint=http://azurite:10000/spares;TableEndpoint=http://azurite:10002/spares"
  OTEL_EXPORTER_OTLP_ENDPOINT: http://telemetry:18889

x-spares: &spares
  build:
    context: .
    dockerfile: deploy/Dockerfile
  restart: unless-stopped
  stop_grace_period: 60s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  depends_on:
    azurite:
      condition: service_healthy

services:
  azurite:
    image: mcr.microsoft.com/azure-storage/azurite:3.37.0
    command:
      [azurite, --location, /data, --blobHost, 0.0.0.0, --tableHost, 0.0.0.0, --queueHost, 0.0.0.0,
       --disableProductStyleUrl, --skipApiVersionCheck, --disableTelemetry, --silent]
    environment:
      AZURITE_ACCOUNTS: "spares:${STORAGE_KEY:?run deploy/create-env.sh}"
    volumes: ["storage:/data"]
    restart: unless-stopped
    healthcheck:
      test: [CMD, nc, -z, 127.0.0.1, "10002"]
      interval: 2s
      retries: 30

  silo-1:
    <<: *spares
    command: &silo [serve, --role, silo, --urls, "http://0.0.0.0:8080", --data, /data]
    environment:
      <<: *settings
      Spares__Cluster__AdvertisedAddress: silo-1
      OTEL_SERVICE_NAME: spares-silo

  silo-2:
    <<: *spares
    command: *silo
    environment:
      <<: *settings
      Spares__Cluster__AdvertisedAddress: silo-2
      OTEL_SERVICE_NAME: spares-silo

  web:
    <<: *spares
    command: [serve, --role, web, --urls, "http://0.0.0.0:8080", --data, /data]
    environment:
      <<: *settings
      Spares__Access__Keys__planner__Hash: ${PLANNER_KEY_HASH:?run deploy/create-env.sh}
      Spares__Access__Keys__planner__Role: planner
      Spares__Access__SessionSecret: ${SESSION_SECRET:?run deploy/create-env.sh}
      OTEL_SERVICE_NAME: spares-web
    ports: ["127.0.0.1:5080:8080"]

  # The Aspire dashboard shows traces, metrics and logs. Its sign-in link is in `docker compose logs telemetry`.
  telemetry:
    image: mcr.microsoft.com/dotnet/aspire-dashboard:9.0
    restart: unless-stopped
    ports: ["127.0.0.1:18888:18888"]

volumes:
  storage:

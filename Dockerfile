FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY .editorconfig global.json Directory.*.props README.md ./
COPY integrations integrations
COPY src src
RUN dotnet publish src/Api --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
# For backup and restore, which need the programs of the server's own version.
RUN apt-get update && apt-get install -y --no-install-recommends ca-certificates postgresql-common \
    && /usr/share/postgresql-common/pgdg/apt.postgresql.org.sh -y \
    && apt-get install -y --no-install-recommends \
        postgresql-client-15 postgresql-client-16 postgresql-client-17 postgresql-client-18 \
    && rm -rf /var/lib/apt/lists/*
COPY --from=build /app /app
USER $APP_UID
ENV PATH=/app:$PATH
EXPOSE 8080
ENTRYPOINT ["loyalty"]
CMD ["serve", "--urls", "http://0.0.0.0:8080"]

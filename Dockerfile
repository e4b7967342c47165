FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY .editorconfig global.json Directory.*.props README.md ./
COPY src src
RUN dotnet publish src/Api --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
USER $APP_UID
ENV PATH=/app:$PATH
EXPOSE 8080
ENTRYPOINT ["loyalty"]
CMD ["serve", "--urls", "http://0.0.0.0:8080"]

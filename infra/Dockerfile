# One image for each service: docker build --file infra/Dockerfile --build-arg SERVICE=Worker .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ARG SERVICE
WORKDIR /source
COPY . .
RUN dotnet publish "services/$SERVICE" --configuration Release --output /app -p:RunAnalyzers=false \
    && dotnet publish src/WindPipeline.Cli --configuration Release --output /app -p:RunAnalyzers=false \
    && ln -s "WindPipeline.Services.$SERVICE" /app/service

FROM mcr.microsoft.com/dotnet/aspnet:10.0
RUN apt-get update && apt-get install --yes --no-install-recommends curl tzdata && rm -rf /var/lib/apt/lists/* \
    && install --directory --owner "$APP_UID" /inbox
COPY --from=build /app /app
ENV PATH="/app:$PATH" WINDPIPELINE_URLS=http://0.0.0.0:8080 ASPNETCORE_HTTP_PORTS=
USER $APP_UID
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["curl", "--fail", "--silent", "http://127.0.0.1:8080/health/ready"]
ENTRYPOINT ["/app/service"]

# From the repository's root: docker build --file deploy/Dockerfile --tag sparesgrains .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY global.json .editorconfig Directory.Build.props Directory.Packages.props ./
COPY examples examples
COPY src src
RUN dotnet publish src/SparesGrains.Cli --configuration Release --use-current-runtime --no-self-contained --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
RUN install --directory --owner=1654 --group=1654 /data
COPY --from=build /app /app
# The base image's user "app", by number so that Kubernetes can tell that it is not root.
USER 1654
# The base image names a port here. The command's --urls decides instead.
ENV ASPNETCORE_HTTP_PORTS=
EXPOSE 8080
ENTRYPOINT ["dotnet", "/app/spares.dll"]
CMD ["serve", "--urls", "http://0.0.0.0:8080", "--data", "/data"]

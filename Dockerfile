FROM eclipse-temurin:17-jdk AS build
RUN apt-get update && apt-get install -y --no-install-recommends curl git unzip
WORKDIR /source
COPY . .
RUN ./mvnw -B -q -Dmaven.test.skip=true package \
 && mkdir /opt/eddystream \
 && tar -xzf app/target/eddystream-*.tar.gz --strip-components=1 -C /opt/eddystream

FROM eclipse-temurin:17-jre
# A new named volume takes its owner from the folder that it is mounted on.
RUN apt-get update && apt-get install -y --no-install-recommends curl && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 10001 --no-create-home eddystream \
 && install -d -o eddystream /data /network
COPY --from=build /opt/eddystream /opt/eddystream
RUN /opt/eddystream/bin/share-classes || true
USER eddystream
ENV EDDYSTREAM_DATA=/data
EXPOSE 8080
ENTRYPOINT ["/opt/eddystream/bin/eddystream"]

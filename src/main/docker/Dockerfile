# From the project's top folder, once target/meander.jar is built:
#   docker build -f src/main/docker/Dockerfile -t meander:0.1.0 .
FROM debian:12-slim

# The headless runtime draws PNG. Maps have their own lettering, so there is no need for fonts.
# Its package fails without the folder for manuals, which a slim image may lack.
RUN mkdir -p /usr/share/man/man1 \
 && apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends openjdk-17-jre-headless \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 10001 --user-group --no-create-home --home-dir /tmp --shell /usr/sbin/nologin meander \
 && install -d -o meander -g meander /data

COPY --chmod=644 target/meander.jar /opt/meander.jar

# Kubernetes can tell that a user is not root only from a number.
USER 10001:10001
# Only the built-in broker writes here. Java needs the locale for file names beyond ASCII.
WORKDIR /data
ENV LANG=C.UTF-8 MEANDER_HOST=0.0.0.0
EXPOSE 8080

# Under 1,792 MiB, Java would choose the serial collector.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-XX:+UseG1GC", "-jar", "/opt/meander.jar"]
CMD ["serve"]

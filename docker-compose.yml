# Kafka and the four services, on simulated example data. The dashboard is at http://127.0.0.1:8080/.
#   docker compose up --build --scale estimator=2
# For your own data, see docs/operations.md.
name: eddystream

x-service: &service
  build: .
  restart: unless-stopped
  stop_grace_period: 30s
  environment:
    EDDYSTREAM_KAFKA: kafka:19092
    EDDYSTREAM_DATA: /data
    EDDYSTREAM_PARTITIONS: "4"
    # Only the ports listed below leave Docker's network, and only on loopback. Set a token before you open more.
    EDDYSTREAM_LISTEN: 0.0.0.0
    EDDYSTREAM_PORT: "8080"
    EDDYSTREAM_HTTP_TOKEN: ${EDDYSTREAM_HTTP_TOKEN:-}
  volumes:
    - network:/network:ro
    # Each instance locks a folder of its own here.
    - state:/data
  healthcheck:
    test: [CMD, curl, -fsS, "http://127.0.0.1:8080/q/health/ready"]
    interval: 10s
    start_period: 60s
  depends_on:
    kafka: {condition: service_healthy}
    example: {condition: service_completed_successfully}

services:
  kafka:
    image: apache/kafka:4.1.2
    restart: unless-stopped
    ports: ["127.0.0.1:9092:9092"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LISTENERS: SERVICES://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: SERVICES://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: SERVICES:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: SERVICES
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      # With no replica, only this keeps confirmed records through a power cut.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: "1"
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_SHARE_COORDINATOR_STATE_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_SHARE_COORDINATOR_STATE_TOPIC_MIN_ISR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "localhost:19092"]
      interval: 20s
      timeout: 15s
      start_period: 60s

  example:
    build: .
    entrypoint: [sh, -c]
    # The network file appears last and whole. An interrupted run is redone, and a folder of your own is left alone.
    command:
      - |
        set -e
        cd /network
        test ! -e network.yaml || exit 0
        test -d .part || test -z "$$(ls -A)" || { echo "the folder has files but no network.yaml" >&2; exit 1; }
        mkdir -p .part
        rm -rf .part/example simulated truth.csv
        /opt/eddystream/bin/eddystream simulate --out .part/example
        mv .part/example/simulated .part/example/truth.csv .
        sync
        mv .part/example/network.yaml .
        rm -r .part
    volumes: ["network:/network"]

  ingest:
    <<: *service
    command: [serve, ingest, --network, /network/network.yaml, --allow-anonymous]
    ports: ["127.0.0.1:8081:8080"]

  qc:
    <<: *service
    command: [serve, qc, --network, /network/network.yaml, --allow-anonymous]

  estimator:
    <<: *service
    command: [serve, estimator, --network, /network/network.yaml, --allow-anonymous]

  aggregate:
    <<: *service
    command: [serve, aggregate, --network, /network/network.yaml, --allow-anonymous]
    ports: ["127.0.0.1:8080:8080"]

volumes:
  kafka:
  network:
  state:

"""Print every epsilon as it is published. Needs confluent-kafka and avro.

Usage: subscribe.py 127.0.0.1:9092 http://127.0.0.1:8080
"""

import functools
import io
import os
import sys
import urllib.request
from typing import Any

import avro.io
import avro.schema
from confluent_kafka import Consumer, KafkaException


@functools.cache
def reader(api: str, fingerprint: str) -> avro.io.DatumReader:
    request = urllib.request.Request(f"{api}/api/v1/schemas/{fingerprint}")
    if token := os.environ.get("EDDYSTREAM_HTTP_TOKEN"):
        request.add_header("Authorization", f"Bearer {token}")
    with urllib.request.urlopen(request, timeout=30) as answer:
        return avro.io.DatumReader(avro.schema.parse(answer.read().decode()))


def decode(api: str, value: bytes) -> Any:
    """A value is two marker bytes, the schema's fingerprint, and the record."""
    body = avro.io.BinaryDecoder(io.BytesIO(value[10:]))
    return reader(api, value[2:10].hex()).read(body)


def main(kafka: str, api: str) -> None:
    consumer = Consumer(
        {
            "bootstrap.servers": kafka,
            "group.id": "python-example",
            "auto.offset.reset": "earliest",
            "isolation.level": "read_committed",
        }
    )
    consumer.subscribe(["eddystream.epsilon.sonic", "eddystream.epsilon.lidar"])
    while True:
        message = consumer.poll(1)
        if message is None:
            continue
        if message.error():
            raise KafkaException(message.error())
        # A record replaces the earlier one with its key.
        key = message.key().decode()
        if message.value() is None:
            print(key, "withdrawn", flush=True)
            continue
        for level in decode(api, message.value()).get("levels", []):
            value = level["epsilon"] or "|".join(level["excluded"])
            print(key, level["height"], value, flush=True)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2].rstrip("/"))

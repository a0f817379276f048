"""Counts the amenities in OpenStreetMap files: spark-submit amenities.py FILE...

Every executor must see the files at the same paths, and have xmltwin on its PATH (or in XMLTWIN).
"""

import os
import shlex
import subprocess
import sys
from typing import Iterator

from pyspark.sql import DataFrame, SparkSession

PARSE = [
    *shlex.split(os.environ.get("XMLTWIN", "xmltwin")),
    *["parse", "--select", "node", "--force-list", "tag"],
    # Column names that Spark SQL takes unquoted.
    *["--attr-prefix", "", "--cdata-key", "value"],
]
# With a schema, Spark need not read everything once more to infer one.
NODE = "id STRING, lat STRING, lon STRING, tag ARRAY<STRUCT<k: STRING, v: STRING>>"


def json_lines(path: str) -> Iterator[str]:
    with subprocess.Popen([*PARSE, path], stdout=subprocess.PIPE, encoding="utf-8") as process:
        yield from process.stdout or []
    if process.returncode != 0:
        raise RuntimeError(f"xmltwin could not read {path}")


def amenities(spark: SparkSession, paths: list[str]) -> DataFrame:
    lines = spark.sparkContext.parallelize(paths, len(paths)).flatMap(json_lines)
    spark.read.json(lines, schema=NODE).createOrReplaceTempView("node")
    return spark.sql(
        """
        SELECT t.v AS amenity, count(*) AS nodes, max(CAST(lat AS DOUBLE)) AS northmost
        FROM node LATERAL VIEW explode(tag) AS t
        WHERE t.k = 'amenity'
        GROUP BY t.v
        ORDER BY nodes DESC, amenity
        """
    )


if __name__ == "__main__":
    session = SparkSession.builder.appName("amenities").getOrCreate()
    for row in amenities(session, [os.path.abspath(path) for path in sys.argv[1:]]).collect():
        print(*row, sep="\t")

#!/usr/bin/env bash
# Runs the job on two local cores and checks its rows. Needs Python 3.9 or later, and Java 17.
set -euo pipefail
cd "$(dirname "$0")"

[ -d .venv ] || python3 -m venv .venv
source .venv/bin/activate
pip install --quiet --disable-pip-version-check 'pyspark==3.5.*'

export XMLTWIN="node '$PWD/../../dist/cli.js'" SPARK_LOCAL_IP=127.0.0.1
rows=$(spark-submit --master 'local[2]' --conf spark.ui.enabled=false --conf spark.log.level=ERROR amenities.py data/*.osm | grep $'\t')
diff <(printf 'cafe\t2\t48.4\nbench\t1\t48.401\nferry_terminal\t1\t48.381\n') <(echo "$rows")
echo "Spark returned the expected rows."

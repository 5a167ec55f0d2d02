"""Hadoop's mini cluster: a real HDFS on 127.0.0.1."""

import contextlib
import subprocess
import sys
import time
from pathlib import Path

import pyspark
from cluster import HOST, free_port

JARS = Path(pyspark.__file__).parent / "jars"
# The mini cluster makes assertions of its own.
JUNIT = [
    "junit:junit:4.13.2",
    "org.junit.jupiter:junit-jupiter-api:5.10.2",
    "org.opentest4j:opentest4j:1.3.0",
]


def mini_cluster_jars():
    """From Maven, for the version of Hadoop that Spark brings. They are kept with the venv."""
    [client] = JARS.glob("hadoop-client-api-*.jar")
    version = client.stem.rpartition("-")[2]
    folder = Path(sys.prefix, f"hadoop-{version}")
    for artifact in [f"org.apache.hadoop:hadoop-client-minicluster:{version}", *JUNIT]:
        if not any(folder.glob("{1}-{2}.jar".format(*artifact.split(":")))):
            copy = ["dependency:copy", f"-Dartifact={artifact}", f"-DoutputDirectory={folder}"]
            subprocess.run(["mvn", "--quiet", "--batch-mode", *copy], check=True)
    return folder


@contextlib.contextmanager
def mini_hdfs(folder):
    """Gives its URL."""
    port = free_port()
    words = [
        *("java", "-Xmx512m", "-cp", f"{mini_cluster_jars()}/*:{JARS}/*"),
        *(f"-Dtest.build.data={folder}", "org.apache.hadoop.test.MiniDFSClusterManager"),
        *("-format", "-nnport", str(port), "-writeDetails", "started"),
    ]
    with (folder / "log").open("w") as log:
        process = subprocess.Popen(words, cwd=folder, stdout=log, stderr=log)
    try:
        while not (folder / "started").exists():
            assert process.poll() is None, (folder / "log").read_text()[-3000:]
            time.sleep(0.1)
        yield f"hdfs://{HOST}:{port}"
    finally:
        process.kill()
        process.wait()

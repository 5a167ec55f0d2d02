"""Spark on 127.0.0.1: a standalone cluster with two workers, and a Spark Connect server."""

import contextlib
import os
import signal
import socket
import subprocess
import sys
from pathlib import Path

import pyspark
from pyspark.sql import SparkSession

HOST = "127.0.0.1"


def free_port():
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        return probe.getsockname()[1]


@contextlib.contextmanager
def standalone_cluster(folder):
    """Gives a session, and the workers' processes."""
    home, port = Path(pyspark.__file__).parent, free_port()
    url = f"spark://{HOST}:{port}"
    os.environ.update(
        SPARK_HOME=str(home),
        SPARK_LOCAL_IP=HOST,
        SPARK_PUBLIC_DNS=HOST,
        SPARK_MASTER_OPTS="-Dspark.master.rest.enabled=false",
        PYSPARK_PYTHON=sys.executable,
    )
    processes = []

    def start(kind, *words):
        name = f"org.apache.spark.deploy.{kind.lower()}.{kind}"
        with (folder / f"{len(processes)}.log").open("w") as log:
            words = [home / "bin/spark-class", name, "--host", HOST, "--webui-port", "0", *words]
            processes.append(
                subprocess.Popen(words, stdout=log, stderr=log, start_new_session=True)
            )

    try:
        start("Master", "--port", str(port))
        for name in ["first", "second"]:
            start("Worker", "--cores", "1", "--memory", "1g", "--work-dir", folder / name, url)
        settings = {
            "spark.driver.host": HOST,
            "spark.ui.enabled": "false",
            "spark.ui.showConsoleProgress": "false",
            "spark.cores.max": "2",
            "spark.scheduler.minRegisteredResourcesRatio": "1",
            "spark.scheduler.maxRegisteredResourcesWaitingTime": "120s",
            "spark.sql.warehouse.dir": str(folder),
        }
        with SparkSession.builder.master(url).config(map=settings).getOrCreate() as session:
            yield session, processes[1:]
    finally:
        for process in processes:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()


@contextlib.contextmanager
def connect_server(folder):
    """Gives its URL. A client waits for it to start."""
    port = free_port()
    settings = {
        "spark.connect.grpc.binding.address": HOST,
        "spark.connect.grpc.binding.port": port,
        "spark.ui.enabled": "false",
    }
    words = [
        *(Path(pyspark.__file__).parent / "bin/spark-submit", "--master", "local[1]"),
        *("--class", "org.apache.spark.sql.connect.service.SparkConnectServer"),
        *(f"--conf={key}={value}" for key, value in settings.items()),
    ]
    with (folder / "connect.log").open("w") as log:
        process = subprocess.Popen(words, cwd=folder, stdout=log, stderr=log)
    try:
        yield f"sc://{HOST}:{port}"
    finally:
        process.kill()
        process.wait()

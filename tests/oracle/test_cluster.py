import json
import os
import signal
import subprocess

from tests.oracle.test_faults import fuzz, solver
from tests.oracle.test_processes import eventually
from tests.support import PUREPL, package


def test_a_cluster_finds_what_a_local_run_finds_even_if_it_loses_a_worker():
    arguments = ("--cases", "70", "--keep-going", "--", *solver("overwrites-units"))
    local, distributed = fuzz(*arguments), package("distributed")
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(**options) as cluster, distributed.Client(cluster) as client:
        for kill in (False, True):
            victim = min(client.run(os.getpid).values())
            command = [*PUREPL, "fuzz", "--json", "--scheduler", cluster.scheduler_address, *arguments]
            campaign = subprocess.Popen(command, stdout=subprocess.PIPE)
            if kill:
                assert eventually(lambda: len(cluster.scheduler.tasks) > 4)
                os.kill(victim, signal.SIGKILL)
                assert campaign.poll() is None
            remote = json.loads(campaign.communicate(timeout=150)[0])
            assert {**remote, "seconds": 0} == {**local, "seconds": 0} and remote["findings"]

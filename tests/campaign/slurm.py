"""Runs the job-array script on a one-node Slurm of its own, and compares the merged shards with one plain sweep.

Usage: slurm.py STACKBENCH SCRIPT

Configuration, state and the munge key lie in a temporary folder, and the daemons run as whoever runs this. They listen
on the address of the host's name. If that is not on loopback, the test moves into namespaces of its own where it is.
"""
import contextlib
import ctypes
import fcntl
import json
import os
import pwd
import shutil
import signal
import socket
import struct
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

SKIPPED = 77
PATIENCE_S = 240
PR_SET_PDEATHSIG = 1
SIOCSIFFLAGS, IFF_UP = 0x8914, 1
SCENARIO = """\
format: 1
method: "5"
run: {duration: 2 min, points: 4, preheated: true, pre_leak_check: false, leak_check_time: 5 s, port_change: 3 s}
expect: [{result: measured.velocity_m_s, below: 17}]
vary: {stack.velocity: [10 m/s, 20 m/s]}
"""
CONFIGURATION = """\
ClusterName=stackbench
SlurmctldHost={host}({address})
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/munge
AuthInfo=socket={root}/munge.socket
StateSaveLocation={root}/state
SlurmdSpoolDir={root}/spool
SlurmctldPidFile={root}/slurmctld.pid
SlurmdPidFile={root}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MessageTimeout=60
ReturnToService=2
NodeName=node NodeHostname={host} NodeAddr={address} CPUs=3
PartitionName=all Nodes=node Default=YES State=UP
"""


def host_address() -> str:
    try:
        return socket.gethostbyname(socket.gethostname())
    except OSError:
        return ""


def move_to_loopback() -> None:
    """Returns once the host's name is on loopback, perhaps in a new process image."""
    if "--inside" in sys.argv:
        socket.sethostname("localhost")
        with socket.socket() as handle:
            fcntl.ioctl(handle, SIOCSIFFLAGS, struct.pack("16sH22x", b"lo", IFF_UP))
    if host_address().startswith("127."):
        return
    unshare = ["unshare", "--uts", "--net"] + ([] if os.geteuid() == 0 else ["--map-current-user", "--keep-caps"])
    if "--inside" in sys.argv or subprocess.run([*unshare, "true"], check=False).returncode != 0:
        print("skipped: the host's name is not on loopback, and no namespace can be made")
        sys.exit(SKIPPED)
    os.execvp("unshare", [*unshare, sys.executable, *sys.argv, "--inside"])


def free_ports(address: str) -> list[int]:
    with socket.socket() as first, socket.socket() as second:
        first.bind((address, 0))
        second.bind((address, 0))
        return [first.getsockname()[1], second.getsockname()[1]]


def output_of(*command: str, status: int = 0) -> str:
    done = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE_S, check=False)
    assert done.returncode == status, f"{command} gave {done.returncode}:\n{done.stdout}{done.stderr}"
    return done.stdout


def wait_for(what: str, condition: Callable[[], bool], daemons: list["subprocess.Popen[bytes]"]) -> None:
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        assert all(daemon.poll() is None for daemon in daemons), f"a daemon ended before {what}"
        assert time.monotonic() < deadline, f"timed out before {what}"
        time.sleep(0.2)


def node_is_idle() -> bool:
    done = subprocess.run(["sinfo", "-h", "-o", "%T"], capture_output=True, text=True, timeout=PATIENCE_S, check=False)
    return done.stdout.strip() == "idle"


def end_with_parent() -> None:
    ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGTERM)


@contextlib.contextmanager
def cluster(root: Path) -> Iterator[list["subprocess.Popen[bytes]"]]:
    root.chmod(0o755)  # munged insists that anyone can reach its socket
    for name in ("state", "spool", "munge"):
        (root / name).mkdir(mode=0o700)
    (root / "munge/key").touch(mode=0o600)
    (root / "munge/key").write_bytes(os.urandom(128))
    (root / "slurm.conf").write_text(CONFIGURATION.format(
        root=root, host=socket.gethostname().split(".")[0], address=host_address(), ports=free_ports(host_address()),
        user=pwd.getpwuid(os.geteuid()).pw_name))
    os.environ["SLURM_CONF"] = str(root / "slurm.conf")
    daemons: list[subprocess.Popen[bytes]] = []

    def start(*command: str) -> None:
        with open(root / f"{command[0]}.out", "wb") as log:
            daemons.append(subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log,
                                            preexec_fn=end_with_parent))

    try:
        start("munged", "--foreground", f"--socket={root}/munge.socket", f"--key-file={root}/munge/key",
              f"--pid-file={root}/munge/pid", f"--seed-file={root}/munge/seed")
        wait_for("munged listened", (root / "munge/pid").exists, daemons)
        start("slurmctld", "-D", "-c")
        start("slurmd", "-D", "-N", "node")
        wait_for("the node was idle", node_is_idle, daemons)
        yield daemons
    except BaseException:
        for log in sorted(root.glob("*.out")):
            print(f"--- {log.name}\n{log.read_text()[-3000:]}")
        raise
    finally:
        for daemon in reversed(daemons):
            daemon.terminate()
            try:
                daemon.wait(timeout=20)
            except subprocess.TimeoutExpired:
                daemon.kill()
                daemon.wait()


def check(stackbench: str, script: str, daemons: list["subprocess.Popen[bytes]"]) -> None:
    def submit(array: str) -> None:
        job = output_of("sbatch", "--parsable", f"--array={array}", script, "a scenario.yaml", "10", "shards",
                        "--seed", "5").strip()
        wait_for("the array ended", lambda: not output_of("squeue", "-h").strip(), daemons)
        states = output_of("squeue", "-h", "-t", "all", "-j", job, "-o", "%T").split()
        assert set(states) == {"COMPLETED"}, states

    def merged() -> object:
        return json.loads(output_of(stackbench, "merge", "shards", "--json", status=1))["digest"]

    Path("a scenario.yaml").write_text(SCENARIO)
    whole = json.loads(output_of(stackbench, "sweep", "a scenario.yaml", "--runs", "10", "--out", "whole",
                                 "--seed", "5", "--json", status=1))
    assert whole["runs"] == 10 and 0 < whole["failed"] < 10, whole
    os.environ["STACKBENCH"] = stackbench
    submit("1-3")
    assert merged() == whole["digest"]

    shutil.rmtree("shards/shard-2")
    output_of(stackbench, "merge", "shards", status=2)
    os.environ["SHARDS"] = "3"
    submit("2")
    assert merged() == whole["digest"]


def main() -> None:
    os.environ["PATH"] += os.pathsep + "/usr/sbin"
    if not all(shutil.which(name) for name in ("munged", "slurmctld", "slurmd", "sbatch")):
        print("skipped: needs slurmctld, slurmd, slurm-client and munge")
        sys.exit(SKIPPED)
    for name in [name for name in os.environ if name.startswith(("SLURM", "SBATCH_", "SQUEUE_", "SINFO_", "SHARDS"))]:
        del os.environ[name]
    move_to_loopback()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    stackbench, script = (os.path.abspath(path) for path in sys.argv[1:3])
    os.umask(0o022)
    # Not TMPDIR: a socket's path must be short, and munged checks the modes of every folder above it.
    with tempfile.TemporaryDirectory(prefix="slurm-", dir="/tmp") as folder:
        os.chdir(folder)
        with cluster(Path(folder)) as daemons:
            check(stackbench, script, daemons)
    print("the job array gave the digest of the plain sweep")


if __name__ == "__main__":
    main()

"""Scripts on their own networks, and the files that EnableResults gives them."""

import pytest
from conftest import BIN, FRONT, ROOT, call, rows, scenario, summary


@pytest.fixture
def load(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "python")
    import uavmec
    return uavmec.load


def test_a_scripts_files_can_be_reported_and_loaded(load):
    done = call(BIN / "uav-mec-multi-hop", "--transport=tcp", "--scheme=pipeline")
    run = load("multi-hop")
    assert {name: run.summary[name] for name in (
        "radio", "transport", "scheme", "uds", "slots", "height", "maxSpeed", "calibrate")} == {
        "radio": "existing", "transport": "tcp", "scheme": "pipeline", "uds": 4, "slots": 20,
        "height": 35, "maxSpeed": 0, "calibrate": 1}
    assert float(done.stdout.split()[2]) == pytest.approx(run.tasks.cost.sum() / 20, rel=1e-5)
    assert run.tasks.arrival_s.min() == 0 and run.tasks.gain_db.isna().all()
    call(FRONT, "report", "multi-hop")


@pytest.mark.parametrize("damage, cause", [
    (lambda folder: (folder / "summary.csv").unlink(), "summary.csv: No such file"),
    (lambda folder: (folder / "summary.csv").write_text(""), "cannot be read"),
    (lambda folder: (folder / "tasks.csv").write_text("slot,ud\n0,0\n"), "do not match")])
def test_a_damaged_folder_is_not_loaded(load, tmp_path, damage, cause):
    scenario("--slots=2")
    damage(tmp_path / "results")
    with pytest.raises(ValueError, match=cause):
        load("results")


def test_the_results_of_every_release_load(load):
    folders = [path.parent for path in (ROOT / "test" / "releases").rglob("tasks.csv")
               if (path.parent / "summary.csv").exists()]
    assert len(folders) >= 6
    for folder in folders:
        run = load(folder)
        assert run.tasks.cost.sum() / run.summary["slots"] == pytest.approx(
            run.summary["mean_cost"])


@pytest.mark.parametrize("flags, cause", [
    (["--radio=existing"], "in a script"),
    (["--transport=sctp"], "expected udp or tcp"),
    (["--transport=tcp", "--fidelity=analytic"], "--transport=tcp: the analytic fidelity"),
    (["--background=1e6", "--fidelity=analytic"], "--background=1000000: the analytic fidelity"),
    (["--transport=tcp", "--ns3::TcpSocket::SndBufSize=100"], "SndBufSize"),
    (["--transport=tcp", "--ns3::TcpSocket::RcvBufSize=1400"], "RcvBufSize"),
    (["--transport=tcp", "--ns3::TcpSocket::SegmentSize=9000"], "1448 bytes that the MTU leaves")])
def test_what_cannot_work_is_refused(flags, cause):
    assert cause in scenario(*flags, status=2).stderr


@pytest.mark.parametrize("flags", [
    "--ns3::TcpSocket::RcvBufSize=12000",
    "--ns3::TcpSocketBase::WindowScaling=0 --minBits=2e6 --maxBits=3e6 --deadline=3"])
def test_tcp_recovers_from_losses_in_a_full_receive_window(flags):
    scenario("--transport=tcp", "--packetLoss=0.02", "--slots=30", *flags.split())
    assert sum(task["ran_on"] == "uav" and int(task["retransmissions"]) > 0
               for task in rows("results/tasks.csv")) > 10


def test_tcps_attributes_act_or_the_run_says_so():
    flags = ("--slots=20", "--packetLoss=0.02", "--ns3::TcpSocketBase::MinRto=0.3s")
    assert "changes nothing without --transport=tcp" in scenario(*flags).stderr
    assert "changes nothing" not in scenario(*flags, "--transport=tcp").stderr
    quick = float(summary()["mean_cost"])
    assert sum(int(task["retransmissions"]) for task in rows("results/tasks.csv")) > 10
    scenario(*flags[:2], "--transport=tcp")
    assert float(summary()["mean_cost"]) > quick


def test_a_segment_size_is_kept_even_if_it_is_ns3s_own():
    uploads = []
    for flags in ([], ["--ns3::TcpSocket::SegmentSize=536"]):
        scenario("--slots=1", "--transport=tcp", *flags)
        uploads.append(sum(float(task["upload_s"]) for task in rows("results/tasks.csv")))
    # A datagram of 1,448 bytes then has the 66 bytes of headers three times.
    assert uploads[1] / uploads[0] == pytest.approx((1448 + 3 * 66) / (1448 + 66), rel=0.005)


def test_a_script_is_told_of_the_programs_attributes():
    done = call(BIN / "uav-mec-lte-core", "--ns3::uavmec::SlotClock::Slots=1",
                "--ns3::uavmec::Scenario::Arrivals=poisson")
    assert "Scenario::Arrivals changes nothing in a script" in done.stderr


def test_background_that_does_not_fit_gets_a_warning():
    assert "background" not in scenario("--slots=10", "--background=1Mbps").stderr
    assert "tenth of the background" in scenario("--slots=10", "--background=50Mbps").stderr

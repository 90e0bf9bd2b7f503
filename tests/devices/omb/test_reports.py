"""Both log reports: partial, empty, cancelled and consumed."""

import pytest

from devices.omb import packs
from devices.omb.codes import NEVER, ExportStatus, GenerationStatus
from devices.omb.errors import BadReply, RequestFailed
from tests.devices.omb.support import event_times, on


@pytest.fixture(autouse=True)
def three_shows(unit):
    unit.log.events_per_report = 2
    for start, end in ((100, 200), (200, 300), (400, 500)):
        unit.log.record_show(start, end)


def test_partial_security_reports_cover_the_window_once(client):
    assert list(map(event_times, client.security_log_reports(100, 400))) == [[100, 200, 200], [300, 400]]


def test_empty_window_gives_no_report(client):
    assert list(client.security_log_reports(600, 700)) == []


def test_cpl_processed_records_are_given_once(client):
    assert client.get_status().delinquency_time == 100 + 7 * 86_400
    assert list(map(event_times, client.cpl_processed_log_reports())) == [[100, 200], [200, 300], [400, 500]]
    assert list(client.cpl_processed_log_reports()) == []
    assert client.get_status().delinquency_time == NEVER


def test_nothing_more_is_consumed_until_the_caller_asks(unit, client):
    next(client.cpl_processed_log_reports())
    assert len(unit.log.unreported) == 4


def test_cancelled_report_consumes_nothing(unit, client):
    assert client.generate_cpl_processed_log_report() == GenerationStatus.NO_ERROR
    client.cancel_cpl_processed_log_report()
    assert client.get_cpl_processed_log_report().export == ExportStatus.GENERATION_CANCELED
    assert client.get_cpl_processed_log_report().export == ExportStatus.NO_PENDING_REQUEST
    assert len(unit.log.unreported) == 6


def test_cancellation_in_progress_is_waited_out(unit, client):
    unit.log.security.slowness = 3
    client.generate_security_log_report(0, 1)
    client.cancel_security_log_report()
    assert list(map(event_times, client.security_log_reports(400, 500))) == [[400, 500]]


def test_report_that_somebody_else_started_is_left_alone(unit, client):
    client.generate_security_log_report(0, 1)
    with pytest.raises(RequestFailed, match="ALREADY_STARTED"):
        list(client.security_log_reports(100, 500))
    assert unit.commands == ["generateSecurityLogReport"] * 2


def test_failed_generation(unit, client):
    reply = packs.GetSecurityLogReportResponse(ExportStatus.GENERATION_ERROR)
    unit.override = on(packs.GetSecurityLogReportRequest, reply)
    with pytest.raises(RequestFailed, match="GENERATION_ERROR"):
        list(client.security_log_reports(100, 500))


def test_partial_report_that_makes_no_progress_ends_the_loop(unit, client):
    reply = packs.GetSecurityLogReportResponse(ExportStatus.REPORT_IS_PARTIAL, 100, b"<a/>")
    unit.override = on(packs.GetSecurityLogReportRequest, reply)
    reports = client.security_log_reports(100, 500)
    assert next(reports) == b"<a/>"
    with pytest.raises(BadReply, match="does not move"):
        next(reports)

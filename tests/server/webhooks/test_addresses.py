"""The guard on addresses, with a faked resolver and receivers on loopback."""

import contextlib
import shutil
import subprocess

import pytest
from pydantic import ValidationError

from hubroute.config import ServiceSettings
from hubroute.server.webhooks.service import transport
from tests.receivers import Receiver

N = "/api/v1/networks/north"
PUBLIC = "93.184.216.34"  # never connected to: see `names`
NOT_PUBLIC = """
    localhost LOCALHOST. a.localhost 127.0.0.2 127.2 2130706434 0x7f000002 0177.0.0.2 0.0.0.0
    10.0.0.1 172.16.0.1 192.168.1.1 169.254.0.1 100.64.0.1 224.0.0.1 255.255.255.255
    [::1] [::] [fe80::1] [fd00::1] [fec0::1] [ff0e::1] [::ffff:10.0.0.1] [::10.0.0.1]
    [64:ff9b::a00:1] [2002:a00:1::1] ①⓪.0.0.1 inside.example half.example
"""


def post(url, *allowed):
    return transport.post(url, {}, b"{}", allowed)


def test_a_private_or_local_address_is_refused_however_it_is_written(admin, names):
    names |= {"inside.example": ["10.1.2.3"], "half.example": [PUBLIC, "::1"]}
    for host in NOT_PUBLIC.split():
        reply = admin.post(f"{N}/webhooks", json={"url": f"http://{host}:8080/"})
        assert reply.status_code == 422, host
        assert "HUBROUTE_WEBHOOK_ALLOWED_HOSTS" in reply.json()["detail"], host
        assert "private or local" in post(f"http://{host}/").error
    assert "connected" not in names


def test_public_allowed_and_unknown_names_are_taken(admin, names):
    names |= {"erp.example": [PUBLIC, "2606:2800:220:1::1"], "erp.internal": ["10.1.2.3"]}
    for host in ("erp.example", "Erp.Internal.", "later.example", PUBLIC, "[64:ff9b::5db8:d822]"):
        assert admin.post(f"{N}/webhooks", json={"url": f"https://{host}/"}).status_code == 201
    assert "connected" not in names


def test_a_name_that_turns_private_later_gets_nothing(admin, names, receiver, send):
    names["erp.example"] = [PUBLIC]
    made = admin.post(f"{N}/webhooks", json={"url": f"http://erp.example:{receiver.port}/"})
    admin.post(f"{made.headers['Location']}/test")
    names["erp.example"] = ["127.0.0.1"]  # which is allowed, but only under its own name
    send()
    [tried] = admin.get(f"{made.headers['Location']}/deliveries").json()["items"]
    assert "private or local" in tried["error"]
    assert receiver.received == []


def test_the_address_that_was_checked_is_the_one_connected_to(names, receiver):
    names["erp.example"] = iter([[PUBLIC], ["127.0.0.1"]]).__next__
    assert "Not tried in a test" in post(f"http://erp.example:{receiver.port}/").error
    assert (names["connected"], receiver.received) == ([PUBLIC], [])


def test_the_next_address_is_tried_when_one_is_down(names, receiver):
    names["erp.internal"] = ["::1", "127.0.0.1"]
    assert post(f"http://erp.internal:{receiver.port}/", "erp.internal").error is None
    assert receiver.received[0].headers["Host"] == f"erp.internal:{receiver.port}"


@pytest.mark.parametrize("status", [301, 302, 307, 308])
def test_no_redirect_is_followed(receiver, status):
    receiver.answers.append((status, {"Location": f"{receiver.url}/moved"}))
    outcome = post(receiver.url, "127.0.0.1")
    assert (outcome.status, len(receiver.received)) == (status, 1)
    assert "not followed" in outcome.error


def test_a_reply_that_trickles_is_cut_off(receiver, monkeypatch):
    def trickle(handler):
        with contextlib.suppress(OSError):
            handler.wfile.write(b"HTTP/1.1 20")
            while not receiver.closing.wait(0.02):
                handler.wfile.write(b" ")

    monkeypatch.setattr(transport, "DEADLINE_S", 0.3)
    receiver.answers += [trickle, lambda handler: handler.wfile.write(b"hello\n")]
    assert post(receiver.url, "127.0.0.1").error == "No answer came within 0.3 s."
    monkeypatch.setattr(transport, "DEADLINE_S", 30)
    assert "no answer in HTTP" in post(receiver.url, "127.0.0.1").error


@pytest.mark.skipif(not shutil.which("openssl"), reason="It makes a certificate with openssl.")
def test_https_checks_the_certificate_against_the_name(names, tmp_path, monkeypatch):
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    command = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=erp"
    more = ["-addext", "subjectAltName=DNS:erp.internal", "-keyout", key, "-out", certificate]
    subprocess.run([*command.split(), *more], check=True, capture_output=True)
    key.write_text(key.read_text() + certificate.read_text())
    hosts = "erp.internal", "other.internal"
    names |= {host: ["127.0.0.1"] for host in hosts}
    with contextlib.closing(Receiver(key)) as receiver:
        own, other = (f"https://{host}:{receiver.port}/" for host in hosts)
        assert "certificate was not accepted" in post(own, *hosts).error
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        assert "certificate was not accepted" in post(other, *hosts).error
        assert (post(own, *hosts).error, len(receiver.received)) == (None, 1)


def test_allowed_hosts_are_whole_names():
    given = ServiceSettings(webhook_allowed_hosts=" ERP.local., [::1],,10.0.0.7")
    assert given.webhook_hosts == {"erp.local", "::1", "10.0.0.7"}
    for wrong in ("http://erp.local", "erp.local:8080", "*.local", "10.0.0.0/8", "a b"):
        with pytest.raises(ValidationError, match="no scheme or port"):
            ServiceSettings(webhook_allowed_hosts=wrong)

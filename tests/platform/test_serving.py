import tomllib

import pytest
from streamlit.web import cli as streamlit_cli

from tests.builders import ROOT
from tests.pages.driving import open_page


@pytest.mark.parametrize(
    ("certificate", "key", "message"),
    [
        ("mistyped.pem", "key.pem", "mistyped.pem: No such file"),
        ("key.pem", "key.pem", "not a certificate and its key"),
        ("key.pem", "", "needs both"),
    ],
)
def test_a_bad_certificate_is_one_line(cli, monkeypatch, tmp_path, certificate, key, message):
    monkeypatch.setattr(streamlit_cli, "main", lambda *_, **__: pytest.fail("it was served"))
    monkeypatch.setattr("gc.set_threshold", lambda *_: None)
    (tmp_path / "key.pem").write_text("words")
    monkeypatch.setenv("STREAMLIT_SERVER_SSL_CERT_FILE", str(tmp_path / certificate))
    monkeypatch.setenv("STREAMLIT_SERVER_SSL_KEY_FILE", key and str(tmp_path / key))
    code, _, err = cli("app")
    assert code == 2 and message in err and err.count("\n") == 1


def test_restore_offers_the_size_that_the_server_takes():
    served = tomllib.loads((ROOT / ".streamlit" / "config.toml").read_text())["server"]
    assert open_page("data").file_uploader[0].proto.max_upload_size_mb == served["maxUploadSize"]

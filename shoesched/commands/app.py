"""Serving the app, and the passwords that sharing it needs."""

import gc
import getpass
import os
import ssl
import sys
from argparse import Namespace
from pathlib import Path

from shoesched.commands.files import naming
from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.paths import ROOT
from shoesched.store import passwords
from shoesched.store.location import SHARE_VARIABLE, database_path
from shoesched.ui import preloading

_LOOPBACK, _EVERY_INTERFACE = "127.0.0.1", "0.0.0.0"


def serve(options: Namespace) -> None:
    # Plans are very many small, long-lived objects, which the collector would keep rescanning.
    gc.set_threshold(100_000, 50, 100)
    from streamlit.web import cli as streamlit_cli

    flags = server_flags(options)
    refuse_a_bad_certificate()
    os.environ["SHOESCHED_DB"] = str(database_path(options.db))
    if options.share:
        os.environ[SHARE_VARIABLE] = "1"
    preloading.start()
    streamlit_cli.main(["run", str(ROOT / "app.py"), *flags], prog_name="shoesched app")


def server_flags(options: Namespace) -> list[str]:
    """As flags, these outrank the user's own Streamlit settings and environment."""
    flags = [f"--server.port={options.port}"] if options.port else []
    if not options.share:
        if options.address:
            raise InputError(tr("--address goes with --share."))
        # Other host names are refused, or a web page could point its own at this computer.
        hosts = [f"--server.allowedHosts={host}" for host in ("localhost", _LOOPBACK)]
        return [*flags, f"--server.address={_LOOPBACK}", *hosts]
    if not passwords.are_set(database_path(options.db)):
        raise InputError(
            tr(
                "Sharing needs both passwords. Run `shoesched password planner` "
                "and `shoesched password director` first."
            )
        )
    return [*flags, f"--server.address={options.address or _EVERY_INTERFACE}"]


def refuse_a_bad_certificate() -> None:
    names = "STREAMLIT_SERVER_SSL_CERT_FILE", "STREAMLIT_SERVER_SSL_KEY_FILE"
    certificate, key = map(os.environ.get, names)
    if not certificate and not key:
        return
    if not (certificate and key):
        raise InputError(tr("HTTPS needs both {one} and {other}.", one=names[0], other=names[1]))
    for path in map(Path, (certificate, key)):
        with naming(path):
            path.open("rb").close()
    try:
        ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER).load_cert_chain(certificate, key)
    except ssl.SSLError:
        message = tr(
            "{one} and {other} are not a certificate and its key, in PEM form.",
            one=certificate,
            other=key,
        )
        raise InputError(message) from None


def password(options: Namespace) -> None:
    if sys.stdin.isatty():
        typed = getpass.getpass(tr("New password: "))
        if typed != getpass.getpass(tr("Once more: ")):
            raise InputError(tr("The two passwords differ."))
    else:
        typed = sys.stdin.readline().rstrip("\r\n")
    path = database_path(options.db)
    with naming(path):
        passwords.set_password(path, options.role, typed)
    print(tr("Saved."))

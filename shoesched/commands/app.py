import os
from argparse import Namespace

from streamlit.web import cli as streamlit_cli

from shoesched.paths import ROOT
from shoesched.store.location import database_path


def serve(options: Namespace) -> None:
    os.environ["SHOESCHED_DB"] = str(database_path(options.db))
    # As a flag, the address outranks the user's own Streamlit settings and environment.
    flags = ["--server.address=127.0.0.1"]
    if options.port:
        flags.append(f"--server.port={options.port}")
    streamlit_cli.main(["run", str(ROOT / "app.py"), *flags], prog_name="shoesched app")

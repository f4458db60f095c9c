import streamlit as st

from shoesched.domain.language import tr
from shoesched.importing.orders import read_orders
from shoesched.importing.settings_file import read_settings
from shoesched.paths import ROOT
from shoesched.store.workspace import Workspace, load_sample
from shoesched.ui import access, say


def sample_buttons(stored: Workspace) -> None:
    samples = {"season": tr("Sample: a season that fits"), "tight": tr("Sample: a tight season")}
    allowed = not stored.orders or st.checkbox(
        tr("Replace the stored orders and settings with a sample"),
        key=f"sample-over-{stored.revision}",
    )
    with st.container(horizontal=True):
        clicked = [
            n
            for n, label in samples.items()
            if st.button(label, disabled=not allowed or access.looks_only())
        ]
    say.caption(tr("The samples are synthetic: 60 invented orders, with their own settings."))
    for name in clicked:
        path = ROOT / "data" / f"synthetic-{name}.csv"
        settings = read_settings(path.with_suffix(".toml").read_bytes())
        load_sample(access.database(), read_orders(path.read_bytes()), settings)
        say.done(tr("The sample is loaded."))

import streamlit as st

from shoesched.domain.language import tr
from shoesched.season.samples import load_sample, sample
from shoesched.season.state import Season
from shoesched.ui import access, say


def sample_buttons(stored: Season) -> None:
    if access.looks_only():
        return
    samples = {"season": tr("Sample: a season that fits"), "tight": tr("Sample: a tight season")}
    allowed = not stored.orders or st.checkbox(
        tr("Replace the stored orders and settings with a sample"),
        key=f"sample-over-{stored.revision}",
    )
    with st.container(horizontal=True):
        clicked = [n for n, label in samples.items() if st.button(label, disabled=not allowed)]
    say.caption(tr("The samples are synthetic: 60 invented orders, with their own settings."))
    for name in clicked:
        load_sample(access.database(), *sample(name))
        say.done(tr("The sample is loaded."))

"""Progress of the background jobs."""

import streamlit as st

from shoesched.domain.language import plural, tr
from shoesched.reporting.verdict import progress_text
from shoesched.ui import jobs, say
from shoesched.ui.jobs import Job, Stage
from shoesched.ui.language_choice import apply_language


def sidebar_status(owner: str) -> None:
    if running := jobs.active(owner):
        with st.sidebar:
            _follow(running)


@st.fragment(run_every=0.7)
def _follow(running: list[Job]) -> None:
    if not all(job.is_active for job in running):
        st.rerun()
    apply_language()
    progress_bar(running[0])
    if len(running) > 1:
        say.caption(plural("{n} more is waiting.", "{n} more are waiting.", len(running) - 1))
    if st.button(tr("Stop, and keep the best so far"), icon=":material/stop_circle:"):
        for job in running:
            job.stop()


def progress_bar(job: Job) -> None:
    share, detail = 0.0, tr("Waiting for its turn.") if job.stage is Stage.QUEUED else ""
    if job.stage is Stage.COMPILING:
        detail = tr("Preparing the optimiser. This takes half a minute, once.")
    elif job.history:
        progress = job.history[-1][1]
        share, detail = min(1.0, progress.share), progress_text(progress)
    st.progress(share, say.plain(job.label))
    say.caption(detail)

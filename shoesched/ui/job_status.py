"""Progress of the background jobs."""

import streamlit as st

from shoesched.domain.language import plural, tr
from shoesched.reporting.verdict import progress_text
from shoesched.ui import jobs, say
from shoesched.ui.jobs import Job, Stage
from shoesched.ui.language_choice import apply_language


def job_status(shared_owner: str, owner: str) -> None:
    """Everyone sees the app's own searches, and may stop only their own."""
    with st.container():  # always there, so that what follows keeps its place
        own = jobs.active(owner)
        if running := list(dict.fromkeys([*jobs.active(shared_owner), *own])):
            _follow(running, own)


@st.fragment(run_every=0.7)
def _follow(running: list[Job], own: list[Job]) -> None:
    if not all(job.is_active for job in running):
        st.rerun()
    apply_language()
    job = min(running, key=lambda each: each.gives_way)
    words = [f"{job.label}…", _detail(job)]
    if len(running) > 1:
        words.append(plural("{n} more is waiting.", "{n} more are waiting.", len(running) - 1))
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        st.progress(
            min(1.0, job.history[-1][1].share) if job.history else 0, say.plain(" ".join(words))
        )
        if own and st.button(tr("Stop, and keep the best so far"), icon=":material/stop_circle:"):
            for each in own:
                each.stop()


def _detail(job: Job) -> str:
    if job.stage is Stage.QUEUED:
        return tr("Waiting for its turn.")
    if job.stage is Stage.COMPILING:
        return tr("Preparing the optimiser. This takes about 15 seconds, once.")
    return progress_text(job.history[-1][1]) if job.history else ""

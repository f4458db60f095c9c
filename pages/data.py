import streamlit as st

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.store.backups import backup_bytes, restore
from shoesched.store.copies import automatic_backups, backup_folder
from shoesched.store.history import load_history
from shoesched.ui import access, navigation, say, widgets
from shoesched.ui.views.data.history import backup_text, history_table

navigation.enter()
database = access.database()
copies = {path.name: path for path in automatic_backups(database.path)}

say.info(tr("A backup is made on each day of use, and before anything is replaced."))
say.caption(
    tr(
        "They are in {folder}. Copy that folder to another disk.",
        folder=backup_folder(database.path),
    )
)
if database.path.exists():
    widgets.download_button(
        tr("Download a backup now"), lambda: backup_bytes(database), tr("shoesched-backup.duckdb")
    )


def restore_form() -> None:
    picked = st.selectbox(tr("An automatic backup"), copies, None, backup_text, placeholder="")
    file = st.file_uploader(tr("Or a backup file"))
    sure = st.checkbox(tr("Replace all orders, settings, plans and production with this backup"))
    if st.form_submit_button(tr("Restore")):
        with say.refusals():
            if sure and file:
                restore(database, file.getvalue(), file.name)
            elif sure and picked:
                restore(database, copies[picked].read_bytes(), picked)
            else:
                raise InputError(tr("Pick a backup, and tick the box."))
            say.done(tr("Restored. What was there before is among the automatic backups."))


if not access.looks_only():
    with st.expander(tr("Restore a backup")), st.form("restore", border=False):
        restore_form()

say.heading(tr("History"))
widgets.table(history_table(load_history(database)), tr("history.csv"))

import streamlit as st

from shoesched.domain.errors import InputError
from shoesched.domain.language import tr
from shoesched.reporting.tables import Table
from shoesched.store.backups import backup_bytes, restore
from shoesched.store.copies import automatic_backups, backup_folder
from shoesched.store.history import load_history
from shoesched.ui import access, navigation, say, widgets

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
        tr("Download a backup now"), lambda: backup_bytes(database), "shoesched-backup.duckdb"
    )

with st.expander(tr("Restore a backup")), st.form("restore", border=False):
    picked = st.selectbox(tr("An automatic backup"), copies, None, placeholder="")
    file = st.file_uploader(tr("Or a backup file"), max_upload_size=2000)
    sure = st.checkbox(tr("Replace all orders, settings, plans and production with this backup"))
    if st.form_submit_button(tr("Restore"), disabled=access.looks_only()):
        with say.refusals():
            if sure and file:
                restore(database, file.getvalue(), file.name)
            elif sure and picked:
                restore(database, copies[picked].read_bytes(), picked)
            else:
                raise InputError(tr("Pick a backup, and tick the box."))
            say.done(tr("Restored. What was there before is among the automatic backups."))

say.heading(tr("History"))
rows = [[when, user, tr(action), detail] for when, user, action, detail in load_history(database)]
widgets.table(Table([tr("Time"), tr("Who"), tr("Change"), tr("Details")], rows), "history.csv")

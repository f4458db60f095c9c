from playwright.sync_api import expect

from shoesched.season.state import load_season
from tests.browser.driving import click, settle, type_in_grid
from tests.builders import FILES


def upload(page, content):
    file = {"name": "commandes.csv", "mimeType": "text/csv", "buffer": content}
    page.locator("input[type=file]").set_input_files(file)
    settle(page)


def test_import_the_french_file_fix_a_mapping_edit_and_restart(page, server, database):
    french = (FILES / "inputs" / "same" / "french-excel.csv").read_bytes()
    french = french.replace(b"No commande", b"Dossier")
    page.goto(f"{server.start().url}/orders")
    upload(page, french)
    expect(page.get_by_text("1 problem stops the import.")).to_be_visible()
    page.get_by_role("combobox", name="Dossier").click()
    page.get_by_role("option", name="Order", exact=True).click()
    expect(page.get_by_text("New: 5.")).to_be_visible()
    click(page, "Import these orders")

    type_in_grid(page, row=0, column=2, text="Côté & Fils")
    click(page, "Save the changes")
    click(page, "Backups and history", "link")
    expect(page.locator("canvas td", has_text="Added, edited or deleted")).to_be_attached()

    server.stop()
    page.goto(f"{server.start().url}/orders")
    expect(page.locator("canvas td", has_text="Côté & Fils")).to_be_attached()
    assert load_season(database).orders[0].customer == "Côté & Fils"
    click(page, "Import a file", "tab")
    upload(page, french)  # the mapping is remembered
    expect(page.get_by_text("Changed: 1. Unchanged: 4.")).to_be_visible()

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


def test_answer_an_exports_questions_once_and_reconcile_it(page, server, database):
    export = (
        b"Sales Order,Colour,Delivery Date,Due Date,Status,Size,Qty,Delivered Qty,UOM\n"
        b"A,RED,2027-08-16,2027-10-15,Parked,8,20,5,Dozen\n"
        b"B,RED,2027-08-23,2027-10-22,Cancelled,8,30,0,Pair\n"
    )
    told = "2 lines and 270 pairs in the file: 180 to make, 60 delivered, 30 cancelled."
    page.goto(f"{server.start().url}/orders")
    upload(page, export)
    page.get_by_text("Delivery Date (2027").click()
    page.get_by_test_id("stRadio").get_by_text("To make").click()
    page.get_by_role("textbox", name="How many pairs").fill("12")
    page.keyboard.press("Enter")
    expect(page.get_by_text(told)).to_be_visible()
    click(page, "Cancelled: 1 line")
    expect(page.get_by_test_id("stPopoverBody").locator("td", has_text="B")).to_be_attached()
    page.keyboard.press("Escape")
    click(page, "Import these orders")
    expect(
        page.get_by_test_id("stToastText").get_by_text("60 pairs are taken as shipped")
    ).to_be_visible()
    assert load_season(database).ledger.balances[0].totals == (60, 0, 180)

    click(page, "Import a file", "tab")
    upload(page, export)
    expect(page.get_by_text(told)).to_be_visible()
    expect(page.get_by_text("Changed: 0. Unchanged: 2.")).to_be_visible()

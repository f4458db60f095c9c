from playwright.sync_api import expect
from pypdf import PdfReader

from shoesched.store.workspace import load_sample, load_workspace
from tests.browser.driving import click, go_to, type_in_grid
from tests.builders import FILES, orders_in, settings_for

TABLE_2 = FILES / "paper" / "table-2.csv"


def test_publish_record_a_short_day_replan_and_print(page, server, database):
    load_sample(database, orders_in(TABLE_2), settings_for(TABLE_2))
    page.goto(f"{server.start().url}/floor")
    expect(page.get_by_text("Best · optimised:")).to_be_visible(timeout=180_000)
    click(page, "Publish this plan")

    go_to(page, "Production")
    type_in_grid(page, row=0, column=3, text="3")
    click(page, "Record these pairs")
    expect(page.get_by_text("working days behind")).to_be_visible()
    assert 3 in [entry.good for entry in load_workspace(database).production.entries]

    go_to(page, "Replan")
    click(page, "Plan again")
    click(page, "Publish this plan")

    go_to(page, "Floor sheets")
    with page.expect_download() as download:
        click(page, "Floor sheet, PDF")
    assert "Monday 4 March 2002" in PdfReader(download.value.path()).pages[0].extract_text()
    assert sum(scenario.published for scenario in load_workspace(database).scenarios) == 2

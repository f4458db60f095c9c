import json

import pytest

from tests.builders import FILES, SEASON, TIGHT

TABLE_2 = FILES / "paper" / "table-2.csv", "--settings", FILES / "paper" / "table-2.toml"
HEADER = "order,model,colour,due,active,7G,8G\n"


@pytest.fixture
def book(tmp_path):
    def write(rows):
        (tmp_path / "book.csv").write_text(HEADER + rows)
        return tmp_path / "book.csv"

    return write


def test_the_plan_json_keeps_its_contract(cli, database):
    code, out, _ = cli("plan", *TABLE_2, "--method", "sim3", "--json")
    document = json.loads(out)
    (plan,) = document["plans"]
    assert (code, document["format"], plan["model"], plan["method"]) == (0, 1, "AVENGER", "sim3")
    figures = {
        "machine_hours": 176.495,
        "working_days": 20,
        "end_date": "2002-03-28",
        "late_orders": 0,
        "days_late": 0,
        "max_days_late": 0,
        "blocks": 3,
        "mould_changes": 9,
        "colour_changes": 3,
        "added_hours": 0,
    }
    assert plan["figures"].items() >= figures.items()
    assert 174.99 <= plan["figures"]["bound_hours"] <= 176.495
    first = {"order": "T2-8", "due": "2002-03-15", "finish": "2002-03-14T10:11:11", "days_late": 0}
    assert plan["orders"][0].items() >= first.items()
    assert plan["steps"][0] == {
        "kind": "colour",
        "colour": "BLACK-FUSHIA",
        "start": "2002-03-01T07:00:00",
        "end": "2002-03-01T07:45:00",
    }
    assert plan["added_shifts"] == []
    assert not database.path.exists()


def test_plan_and_compare_speak_plainly(cli):
    assert "All 3 orders ship on time" in cli("plan", *TABLE_2, "--method", "sim4")[1]
    assert cli("compare", *TABLE_2)[1].split()[1:6] == ["sim1", "sim2", "sim3", "sim4", "best"]


def test_each_model_gets_a_plan_and_inactive_rows_none(cli, book):
    path = book("1,A,RED,2030-01-01,1,5,\n2,B,RED,2030-01-01,1,5,\n3,C,RED,2030-01-01,0,5,\n")
    plans = json.loads(cli("plan", path, "--method", "sim4", "--json")[1])["plans"]
    assert [plan["model"] for plan in plans] == ["A", "B"]


@pytest.mark.parametrize("rows", ["", "1,A,RED,2030-01-01,1,0,\n"])
def test_nothing_to_make_gives_no_plan_and_says_so(cli, book, rows):
    code, out, err = cli("plan", book(rows), "--json")
    assert (code, json.loads(out)["plans"]) == (0, [])
    assert "nothing to plan" in err


def test_export_gives_back_what_was_imported(cli):
    assert "New: 60." in cli("import", SEASON)[1]
    assert "Unchanged: 60." in cli("import", SEASON)[1]
    assert cli("export")[1] == cli("clean", SEASON)[1]


def test_a_bad_file_is_named_by_row_and_column_and_changes_nothing(cli, book):
    cli("import", SEASON)
    before = cli("export")[1]
    code, out, err = cli("import", book("1,A,RED,2030-01-01,1,5,\n2,A,RED,2030-01-01,1,5,x\n"))
    assert (code, out) == (2, "")
    assert "Row 3, column 8G" in err
    assert cli("export")[1] == before


def test_a_missing_file_is_named(cli):
    code, _, err = cli("plan", "nowhere.csv")
    assert code == 2 and "nowhere.csv" in err


def test_best_is_the_default_and_repeats_under_an_iteration_limit(cli):
    command = (
        "plan",
        SEASON,
        "--settings",
        SEASON.with_suffix(".toml"),
        "--json",
        "--iterations",
        5000,
    )
    first, again, other = cli(*command)[1], cli(*command)[1], cli(*command, "--seed", 1)[1]
    assert json.loads(first)["plans"][0]["method"] == "best"
    assert first == again != other


@pytest.mark.parametrize("method", ["sim4", "best"])
def test_add_shifts_puts_the_tight_sample_on_time(cli, method):
    command = "plan", TIGHT, "--settings", TIGHT.with_suffix(".toml"), "--method", method
    command += "--add-shifts", "--iterations", 5000
    (plan,) = json.loads(cli(*command, "--json")[1])["plans"]
    assert plan["figures"]["days_late"] == 0 < plan["figures"]["added_hours"]
    assert plan["added_shifts"][0].keys() == {"from", "to", "shifts"}
    text = cli(*command)[1]
    assert "The recommendation" in text and "The paper's backward rule" in text


def test_pairs_already_made_are_not_planned_again(cli, tmp_path):
    produced = tmp_path / "made.csv"
    produced.write_text(
        "model,colour,size,pairs\nAvenger,Black/Red,5p,80\nAVENGER,BLACK-RED,6P,4\n"
    )
    _, out, err = cli("plan", *TABLE_2, "--method", "sim1", "--produced", produced, "--json")
    assert json.loads(out)["plans"][0]["figures"]["pairs"] == 7491 - 74 - 4
    assert "left in stock: 6" in err


def test_plan_writes_its_files_but_never_over_its_input(cli, tmp_path, book):
    names = {"--xlsx": "plan.xlsx", "--pdf": "floor.pdf", "--summary-pdf": "summary.pdf"}
    flags = [part for flag, name in names.items() for part in (flag, tmp_path / name)]
    assert cli("plan", *TABLE_2, "--method", "sim3", *flags)[0] == 0
    assert [(tmp_path / name).read_bytes()[:2] for name in names.values()] == [b"PK", b"%P", b"%P"]
    orders = book("1,A,RED,2030-01-01,1,5,\n")
    assert cli("plan", orders, "--method", "sim1", "--xlsx", orders)[0] == 2
    assert orders.read_text().startswith(HEADER)


def test_promise_prints_the_plan_with_each_new_order_due_on_its_date(cli, book, database):
    command = "promise", TABLE_2[0], book("N1,AVENGER,RED,2002-03-05,1,300,\n"), *TABLE_2[1:]
    (plan,) = json.loads(cli(*command, "--json", "--iterations", 5000)[1])["plans"]
    assert plan["promises"] == [{"order": "N1", "date": plan["orders"][-1]["due"]}]
    assert plan["figures"]["days_late"] == 0
    assert "not for 5 March 2002" in cli(*command, "--iterations", 5000)[1]
    assert not database.path.exists()


def test_the_goal_flag_overrides_the_settings_and_the_json_gives_the_chances(cli):
    flags = "--settings", SEASON.with_suffix(".toml"), "--json", "--iterations", 3000
    plans = [
        json.loads(cli("plan", SEASON, *flags, *more)[1])["plans"][0]
        for more in ([], ["--goal", "least-stock"])
    ]
    assert [(plan["goal"], plan["steps"][0]["kind"] == "wait") for plan in plans] == [
        ("safest", False),
        ("least-stock", True),
    ]
    figures, orders = plans[0]["figures"], plans[0]["orders"]
    assert 0 < figures["chance_all_on_time"] <= min(order["chance_on_time"] for order in orders)
    assert figures["days_shipped_late"] == {"high": 0, "normal": 0, "low": 0}
    assert sorted(orders, key=lambda o: o["served"]) == sorted(orders, key=lambda o: o["due"])

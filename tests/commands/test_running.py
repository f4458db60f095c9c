import json

import pytest

BOOK = "order,model,colour,due,uppers_arrival,7G\n"
MADE, SHIPPED = "day,model,colour,size,good,scrap\n", "day,order,model,colour,size,pairs\n"


@pytest.fixture
def give(cli, tmp_path):
    def run(command, text, *flags):
        (tmp_path / "given").write_text(text)
        return cli(command, tmp_path / "given", *flags)

    return run


@pytest.fixture
def status(cli):
    return lambda: json.loads(cli("status", "--json")[1])


@pytest.fixture(autouse=True)
def season(give, set_today):
    """Nine pairs a day. Monday's and Wednesday's are recorded, and it is Thursday."""
    give(
        "setup",
        'start = 2027-03-01\n[machine]\narms = 1\npairs_per_hour = 1\nmoulds=["7G"]\ncolour="RED"',
    )
    give("import", BOOK + "A,AV,RED,2027-03-05,2027-03-02,40\nB,AV,RED,2027-03-31,,10\n")
    set_today(3)
    assert give("record", MADE + "2027-03-01,av,Red,7g,9,0\n2027-03-03,AV,RED,7G,9,\n")[0] == 0


def balances(status):
    return [
        [o[key] for key in ("ordered", "shipped", "in_stock", "to_make")]
        for o in status()["orders"]
    ]


def test_status_keeps_its_contract(give, status):
    give("ship", SHIPPED + "2027-03-04,A,AV,RED,7G,5\n")
    document = status()
    assert document.pop("orders")[0] == {
        "order": "A",
        "model": "AV",
        "colour": "RED-RED",
        "due": "2027-03-05",
        "priority": "normal",
        "ordered": 40,
        "shipped": 5,
        "in_stock": 13,
        "to_make": 22,
        "ships": "2027-03-08",
        "days_late": 1,
        "chance_on_time": 0,
        "cause": "machine",
    }
    assert document == {
        "format": 1,
        "today": "2027-03-04",
        "spare_pairs": 0,
        "late_orders": 1,
        "chance_all_on_time": 0,
        "unrecorded_days": [{"model": "AV", "day": "2027-03-02"}],
    }


def test_a_day_given_again_is_replaced(give, status):
    give("record", MADE + "2027-03-03,AV,RED,7G,2,0\n2027-03-03,AV,RED,7G,3,1\n")
    assert balances(status)[0] == [40, 0, 14, 26]


def test_a_day_to_come_needs_its_flag(give):
    code, _, err = give("record", MADE + "2027-03-05,AV,RED,7G,9,0\n")
    assert code == 2 and "--future" in err
    assert give("record", MADE + "2027-03-05,AV,RED,7G,9,0\n", "--future")[0] == 0


def test_the_same_file_ships_once_and_another_adds_to_it(give, status):
    for rows in ["2027-03-04,B,AV,RED,7G,2\n" * 2] * 2 + ["2027-03-04,B,AV,RED,7G,3\n"]:
        assert give("ship", SHIPPED + rows)[0] == 0
    assert balances(status) == [[40, 0, 11, 29], [10, 7, 0, 3]]


def test_due_picks_among_split_deliveries(give, status):
    give("import", BOOK + "B,AV,RED,2027-03-31,,10\nB,AV,RED,2027-04-30,,10\n")
    assert "due column" in give("ship", SHIPPED + "2027-03-04,B,AV,RED,7G,2\n")[2]
    give("ship", "due," + SHIPPED + "2027-04-30,2027-03-04,B,AV,RED,7G,2\n")
    assert [shipped for _, shipped, _, _ in balances(status)] == [0, 0, 2]


@pytest.mark.parametrize(
    ("command", "row", "cause"),
    [
        ("record", "2027-02-30,AV,RED,7G,1,0", "not a real date"),
        ("record", ",AV,RED,7G,1,0", "not a real date"),
        ("record", "2027-03-02,XY,RED,7G,1,0", "no orders for XY"),
        ("record", "2027-03-02,AV,RED,7G,-1,0", "negative"),
        ("record", "2027-03-02,AV,RED,7G,,0", "missing"),
        ("record", "2027-03-02,AV,RED,7G,1,some", "not a number"),
        ("record", "2027-03-02,AV,RED,big,1,0", "not a size"),
        ("ship", "2027-03-04,Z,AV,RED,7G,1", "no order Z"),
        ("ship", "2027-03-04,B,AV,RED,7G,11", "would make 11 shipped"),
        ("ship", "2027-03-04,A,AV,RED,7G,18", "not in stock"),
        ("ship", "2027-03-02,A,AV,RED,7G,10", "not in stock"),
    ],
)
def test_a_bad_row_is_named_and_changes_nothing(give, status, command, row, cause):
    good = MADE + "2027-03-02,AV,RED,7G,1,0\n"
    good = good if command == "record" else SHIPPED + "2027-03-04,A,AV,RED,7G,1\n"
    before, (code, _, err) = status(), give(command, f"{good}{row}\n")
    assert (code, status()) == (2, before) and "Row 3" in err and cause in err


@pytest.mark.parametrize(
    ("flags", "first", "warns"),
    [
        (["--quantities", "open"], [40, 15, 3, 22], False),
        (["--quantities", "ordered"], [25, 0, 18, 7], False),
        ([], [25, 0, 18, 7], True),
    ],
)
def test_a_lowered_line_has_shipped_or_shrunk(give, status, flags, first, warns):
    _, _, err = give("import", BOOK + "A,AV,RED,2027-03-05,2027-03-02,25\n", *flags)
    assert (balances(status)[0], "--quantities" in err) == (first, warns)


def test_a_blank_uppers_cell_is_pointed_out(give, cli):
    assert "--erase-uppers" in give("import", BOOK + "A,AV,RED,2027-03-05,,40\n")[2]
    assert "2027-03-02" in cli("export")[1]


def test_replan_plans_what_is_left_from_today_and_stores_it_only_when_told(cli):
    _, out, err = cli("replan", "--json", "--iterations", 100)
    (plan,) = json.loads(out)["plans"]
    assert (plan["figures"]["pairs"], plan["steps"][0]["start"]) == (32, "2027-03-04T07:00:00")
    assert "2 March 2027" in err and "not published" in cli("status")[1]
    cli("replan", "--publish", "--iterations", 100)
    assert "following the plan published on 4 March 2027" in cli("status")[1]


def test_a_file_command_keeps_a_start_that_has_passed_and_warns(give, tmp_path):
    (settings := tmp_path / "past.toml").write_text("start = 2027-03-01")
    flags = "--settings", settings, "--method", "sim1", "--json"
    _, out, err = give("plan", BOOK + "A,AV,RED,2027-03-05,,40\n", *flags)
    assert "has passed" in err and "2027-03-01T07:00:00" in out


def test_a_bad_date_for_today_and_a_missing_database_are_named(cli, set_today, tmp_path):
    assert "no database" in cli("status", "--db", tmp_path / "typo.duckdb")[2]
    set_today("tomorrow")
    assert "SHOESCHED_TODAY" in cli("status")[2]

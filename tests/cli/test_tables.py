"""What the commands say of tables: every refusal and warning names a flag that works."""

import re
import shlex

from tests.cli.test_planning import run as run
from tests.formats.uploads import REPORTED

QUICK = ("--iterations", "50")


def tables(retailers="shops", hubs="hubs", trucks="trucks"):
    parts = {"--hubs": hubs, "--retailers": retailers, "--trucks": trucks}
    return [word for flag, name in parts.items() for word in (flag, REPORTED / f"{name}.csv")]


def first_flag(text):
    return shlex.split(re.search(r"Add (--.*?) \(", text)[1])


def test_a_warning_lets_the_command_go_on_and_its_flag_ends_it(run):
    given = tables("kg-unlabelled", trucks="kg-unlabelled-trucks")
    code, out, err = run("solve", *given, *QUICK)
    assert code == 0 and "1,070 t delivered" in out and "Warning:" in err
    code, out, err = run("solve", *given, *QUICK, *first_flag(err))
    assert code == 0 and "1.07 t delivered" in out and "Warning:" not in err


def test_each_refusal_names_a_flag_that_lifts_it(run):
    for given, delivered in [
        (tables("numbered-clients", "numbered-depots"), "5 t delivered"),
        (tables("one-shop-on-two-rows"), "6 t delivered"),
        (tables("delivery-or-pickup-column"), "2 t delivered, 3 t picked up"),
    ]:
        code, _, err = run("solve", *given, *QUICK)
        assert code == 2 and delivered in run("solve", *given, *QUICK, *first_flag(err))[1]


def test_a_bad_cell_names_its_site_and_the_flags_that_correct_it(run, tmp_path):
    (tmp_path / "s.csv").write_text("id,name,lat,lon,delivery\n007,Alder,52,5,lots\n")
    code, _, err = run("solve", *tables()[:2], *tables()[4:], "--retailers", tmp_path / "s.csv")
    assert code == 2 and "Alder (007)" in err
    assert "--cell retailers:E2=TEXT or --skip-row retailers:2" in err
    assert "--column retailers:A=id" in run("solve", *tables("no-headings"))[2]


def test_a_day_without_orders_says_so(run):
    code, out, _ = run("solve", *tables("no-orders"), *QUICK)
    assert code == 0 and "no retailer has an order" in out and "none unserved" not in out

"""The check that no module hides behind the total coverage."""

from coverage import CoverageData
import pytest

from devtools.coverage_floor import main


@pytest.mark.parametrize(
    ("name", "ran", "status"),
    [
        ("light.py", 95, 0),
        ("light.py", 94, 1),
        ("light.py", 0, 1),
        ("flows/strip.py", 100, 0),
        ("flows/strip.py", 99, 1),
        ("config_flow.py", 99, 1),
    ],
)
def test_a_module_under_its_floor_is_named(
    tmp_path, monkeypatch, capsys, name, ran, status
):
    (tmp_path / "flows").mkdir()
    (tmp_path / name).write_text("x = 1\n" * 100)
    monkeypatch.setenv("COVERAGE_FILE", str(tmp_path / "data"))
    data = CoverageData(tmp_path / "data")
    data.add_lines({str(tmp_path / name): range(1, ran + 1)} if ran else {})
    assert main(tmp_path) == status
    assert capsys.readouterr().out.startswith(f"{name}: {ran} of 100") == bool(status)

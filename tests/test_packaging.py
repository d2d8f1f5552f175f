import os
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import relib

ROOT = Path(__file__).parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def test_the_lock_file_meets_pyproject():
    lines = (ROOT / "requirements.lock").read_text(encoding="utf-8").splitlines()
    pins = [
        (canonicalize_name(r.name), next(iter(r.specifier)).version)
        for r in map(Requirement, lines)
    ]
    extras = [
        line for name in ("book", "test", "dask") for line in PROJECT["optional-dependencies"][name]
    ]
    for wanted in map(Requirement, PROJECT["dependencies"] + extras):
        versions = [version for name, version in pins if name == canonicalize_name(wanted.name)]
        assert versions and all(version in wanted.specifier for version in versions), (
            f"{wanted}: run make lock"
        )


def test_one_version():
    assert relib.__version__ == PROJECT["version"]
    assert f"version: {relib.__version__}\n" in (ROOT / "CITATION.cff").read_text(encoding="utf-8")


def test_the_wheel_works_away_from_the_checkout(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
        shipped = {name for name in wheel.namelist() if name.startswith("relib/")}
    sources = [
        path for path in (ROOT / "relib").rglob("*") if path.is_file() and path.suffix != ".pyc"
    ]
    assert shipped == {path.relative_to(ROOT).as_posix() for path in sources}
    code = "import relib; print(relib.__file__, len(relib.papers.ledger('importance')))"
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    printed = subprocess.check_output(
        [sys.executable, "-c", code], cwd=tmp_path, env=environment, text=True
    )
    assert printed == f"{tmp_path / 'site' / 'relib' / '__init__.py'} 6\n"


@pytest.mark.parametrize("subject", relib._SUBJECTS)
def test_public_functions_have_an_example(subject):
    module = getattr(relib, subject)
    public = {name: getattr(module, name) for name in module.__all__}
    assert [
        name for name, item in public.items() if callable(item) and ">>>" not in item.__doc__
    ] == []


def test_subjects_load_neither_sympy_nor_matplotlib():
    subjects = ", ".join(name for name in relib._SUBJECTS if name != "plot")
    heavy = {"sympy", "matplotlib"}
    code = f"import sys; from relib import {subjects}; assert not {heavy} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)

import os
import subprocess
import sys
import zipfile
from pathlib import Path

from helpers import ROOT


def test_the_wheel_holds_the_templates_and_tables(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall("site")

    def python(*words):
        environment = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
        return subprocess.run([sys.executable, *words], env=environment, capture_output=True, check=True).stdout

    assert Path(python("-c", "import springcad; print(springcad.__file__)").decode()).is_relative_to(tmp_path)
    Path("a.toml").write_bytes(python("-m", "springcad", "new", "compression"))
    assert b"music wire" in python("-m", "springcad", "solve", "a.toml")

"""Puts the compiled Spanish into every wheel, and beside the source of an editable install."""

from pathlib import Path
from runpy import run_path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CompileCatalogue(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # The project is not on the path while it is built.
        compiling = run_path(str(Path(__file__).with_name("compiling.py")))
        compiling["compile_catalogue"]()
        build_data["artifacts"].append(compiling["COMPILED"].relative_to(compiling["ROOT"]).as_posix())

"""Find and read `vkcheck.toml`, or `[tool.vkcheck]` in `pyproject.toml`."""

import re
from difflib import get_close_matches
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, StrictBool, StringConstraints, ValidationError

from vkcheck.readers.streams import decode, open_input
from vkcheck.results import InputError, Unusable

OutputFormat = Literal["full", "concise", "json", "sarif", "junit", "github", "gitlab"]

_MAY_HAVE_OUR_TABLE = re.compile(r"""tool["']?\s*(\.\s*["']?vkcheck|[]=])""")


def _as_list(value: Any) -> Any:
    """One value stands for a list of it. TOML reads `9101` and `0x24d32d4c` as numbers."""
    return [f"{item:05}" if type(item) is int else item for item in (value if isinstance(value, list) else [value])]


Texts = Annotated[list[str], BeforeValidator(_as_list)]


class _Table(BaseModel):
    model_config = ConfigDict(extra="forbid", defer_build=True, alias_generator=lambda name: name.replace("_", "-"))


class Waiver(_Table):
    rules: Texts = Field(min_length=1)
    reason: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
    files: Texts | None = None
    objects: Texts | None = None


class Expectation(_Table):
    rules: Texts = Field(min_length=1)
    files: Texts = Field(min_length=1)


class Settings(_Table):
    select: Texts | None = None
    ignore: Texts = []
    exclude: Texts = []
    device_profile: str | None = None
    baseline: str | None = None
    fail_on_undecided: StrictBool = False
    possible_hazards: StrictBool = False
    output_format: OutputFormat | None = None
    waivers: list[Waiver] = []
    expect: list[Expectation] = []


class Config:
    """Settings, and the file that they came from. Paths and globs in it count from its folder."""

    def __init__(self, settings: Settings | None = None, file: Path | None = None, text: str = "") -> None:
        self.settings = settings or Settings.model_construct()
        self.file = file
        self.root = file.absolute().parent if file else Path.cwd()
        self._text = text

    def line_of(self, pattern: str, occurrence: int = 0) -> int | None:
        """tomllib keeps no positions, so they are searched for."""
        found = list(re.finditer(f"^[^#\n]*?(?:{pattern})", self._text, re.MULTILINE))
        return self._text.count("\n", 0, found[min(occurrence, len(found) - 1)].start()) + 1 if found else None

    def error(self, message: str, line: int | None) -> InputError:
        return InputError(str(self.file), message, line)


def _explain(problem: Any, config: Config) -> InputError:
    keys = [step for step in problem["loc"] if isinstance(step, str)]
    index = next((step for step in problem["loc"] if isinstance(step, int)), 0)
    key, is_nested = keys[-1] if keys else "vkcheck", len(keys) > 1
    line = config.line_of(rf"(?<![\w-]){re.escape(key)}\s*[=\]]", index if is_nested else 0)
    if problem["type"] == "extra_forbidden":
        table: type[_Table] = Settings if not is_nested else Waiver if keys[0] == "waivers" else Expectation
        close = get_close_matches(key, [name.replace("_", "-") for name in table.model_fields], 1, 0.5)
        return config.error(f"unknown key {key!r}" + (f"; did you mean {close[0]}?" if close else ""), line)
    if problem["type"] == "missing":
        return config.error(f"each entry of {keys[0]} needs {key!r}", config.line_of(rf"{keys[0]}\s*[=\]]", index))
    return config.error(f"{'.'.join(keys) or key}: {problem['msg']}", line)


def load(file: Path, *, is_optional: bool = False) -> Config | None:
    """With `is_optional`, a pyproject.toml that says nothing of vkcheck gives None."""
    try:
        with open_input(str(file)) as source:
            text = decode(source.stream.read())
    except OSError as error:
        raise Unusable(InputError(str(file), f"cannot be read: {error.strerror or error}")) from error
    is_pyproject = file.name == "pyproject.toml"
    if is_optional and is_pyproject and not ("vkcheck" in text and _MAY_HAVE_OUR_TABLE.search(text)):
        return None
    import tomllib

    try:
        table: Any = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        line = re.search(r"at line (\d+)", str(error))
        raise Unusable(InputError(str(file), f"invalid TOML: {error}", int(line[1]) if line else None)) from error
    if is_pyproject:
        table = table["tool"].get("vkcheck") if isinstance(table.get("tool"), dict) else None
        if table is None and is_optional:
            return None
    try:
        return Config(Settings.model_validate({} if table is None else table), file, text)
    except ValidationError as error:
        raise Unusable(*(_explain(problem, Config(None, file, text)) for problem in error.errors())) from error


class ConfigFinder:
    """The nearest configuration at or above a folder, each read once."""

    def __init__(self) -> None:
        self._found: dict[Path, Config | None] = {}

    def find(self, folder: Path) -> Config | None:
        if folder not in self._found:
            files = (folder / name for name in ("vkcheck.toml", "pyproject.toml"))
            own = next(filter(None, (load(file, is_optional=True) for file in files if file.is_file())), None)
            self._found[folder] = own or (self.find(folder.parent) if folder.parent != folder else None)
        return self._found[folder]

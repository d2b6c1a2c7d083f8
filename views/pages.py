"""HTML pages from the templates, with users' text escaped."""

from pathlib import Path
from typing import Any

from .. import __version__
from ..core.files import PathLike, write_text


def write_page(template: str, path: PathLike, **values: Any) -> None:
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates"), encoding="utf-8"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    write_text(path, environment.get_template(template).render(version=__version__, **values))

"""Writes Python's keywords, R's list of options and the browser app's fields from the command's own definitions.

Usage: generate_options.py COMMAND [--check]. With --check, it changes nothing, and fails if a file is out of date.
"""

import json
import re
import subprocess
import sys
import textwrap
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from subprocess import PIPE

ROOT = Path(__file__).resolve().parent.parent
NOTICE = "scripts/generate_options.py wrote this file from the options in src/. Do not edit it."
FLAG_IN_THE_HELP = re.compile(r"--([a-z][a-z-]*)")

# Python takes more than text for these options.
PYTHON_TYPES = {
    "annotation_colours": "Mapping[str, Any] | Names",
    "beside": "Any",
    "colours": "Any",
    "gene_table": "Table",
    "genes": "Table | Names",
    "groups": "Table",
    "levels": "Mapping[str, Names] | Names",
    "limits": "float | Iterable[float] | str",
    "modules": 'int | Literal["auto"]',
    "relative_to": "Mapping[str, Any] | Names",
    "rename": "Mapping[str, str] | Names",
    "sample_sheet": "Table",
    "test": "Mapping[str, Any] | Names",
    **dict.fromkeys(("width", "height", "font_size"), "float | str"),
    **dict.fromkeys(("id_column", "sheet", "group_column"), "str | int"),
}
TYPES_OF_KINDS = {"switch": "bool", "yes-or-no": "bool", "whole-number": "int", "number": "float", "text": "str"}


@dataclass
class Option:
    name: str
    help: str
    kind: str = "text"
    heading: str | None = None
    is_declinable: bool = False
    is_a_list: bool = False
    is_split_at_commas: bool = False
    takes_a_file: bool = False
    choices: tuple[str, ...] = ()
    default: str | None = None
    help_of_choices: tuple[str | None, ...] = ()

    @property
    def keyword(self) -> str:
        return self.name.replace("-", "_")

    @property
    def named_choices(self) -> tuple[str, ...]:
        return self.choices if self.kind == "text" else ()

    def python_type(self) -> str:
        if self.keyword in PYTHON_TYPES:
            return PYTHON_TYPES[self.keyword]
        if self.is_a_list:
            return "Names"
        if self.named_choices:
            return f"Literal[{', '.join(map(json.dumps, self.choices))}]"
        return "str | os.PathLike[str]" if self.takes_a_file else TYPES_OF_KINDS[self.kind]

    def explained(self, as_code: Callable[[str], str], escaped: Callable[[str], str] = str) -> str:
        """The help as sentences, in which other options have their keywords."""
        text, _, default = self.help.removesuffix("]").partition(" [default: ")
        text += "."
        if self.named_choices:
            text += f" The choices are {', '.join(self.choices)}."
        if default := default or (self.default if self.kind != "switch" else "") or "":
            text += f" Default: {default}."
        return FLAG_IN_THE_HELP.sub(lambda flag: as_code(flag[1].replace("-", "_")), escaped(text))


OF_EVERY_CALL = [
    Option("gene-ids", "The names of an array's rows", is_a_list=True),
    Option("sample-names", "The names of an array's columns", is_a_list=True),
    Option("threads", "Threads to use [default: all cores]", "whole-number"),
]
DATA = (
    "data: An array or a pandas or polars frame with a row for each gene, an AnnData, a `Matrix` or a path.",
    "groups: Known groups to score the order against; the search never sees them. A mapping or Series from ids to"
    " groups, a mapping from groups to lists of ids, a group for each gene, a frame, a column's name or a path.",
)


def python_function(head: str, returns: str, summary: str, own: Iterable[str], options: list[Option], body: str) -> str:
    keywords = "".join(f"{option.keyword}: {option.python_type()} | None = None, " for option in options)
    entries = [*own, *(f"{option.keyword}: {option.explained(lambda name: f'`{name}`')}" for option in options)]
    lines = [textwrap.fill(entry, 112, initial_indent=" " * 8, subsequent_indent=" " * 12) for entry in entries]
    help_text = "\n".join([summary, "", "    Args:", *lines]).replace("\\", "\\\\")
    return f'@forgiving\ndef {head}, *, {keywords}) -> {returns}:\n    """{help_text}\n    """\n    {body}\n'


def python_verbs(lists: dict[str, list[Option]]) -> str:
    def verb(name: str, arguments: str, returns: str, summary: str, own: Iterable[str] = ()) -> str:
        listed = lists["reading" if name == "read" else name]
        options = [
            option for option in listed if option.name not in ("groups", "order", "orders", "out")
        ] + OF_EVERY_CALL
        body = f"return _commands.{name}(**locals())"
        data = DATA if "groups" in arguments else DATA[:1]
        return python_function(f"{name}({arguments}", returns, summary, [*data, *own], options, body)

    plain = "data: Any, groups: Any = None"
    return "\n".join(
        [
            f'"""The package\'s verbs, with their keywords.\n\n{NOTICE}\n"""\n',
            "import os\nfrom collections.abc import Iterable, Mapping\nfrom typing import Any, Literal\n",
            "from . import _commands\nfrom ._keywords import Names, Table, forgiving\nfrom ._matrix import Matrix",
            "from ._results import Comparison, Order, Scores\nfrom ._sample_check import SampleCheck\n",
            verb("read", plain, "Matrix", "Reads a matrix in any format, and joins its side tables to it."),
            verb("check", "data: Any", "SampleCheck", "Looks for failed, outlying and swapped samples."),
            verb("order", plain, "Order", "Orders the genes. Nothing is written until `Order.save`."),
            verb(
                "score",
                "data: Any, order: Any, groups: Any = None",
                "Scores",
                "Scores an order. Give the options that the data was prepared with.",
                ["order: An `Order`, a list of ids or a file of them."],
            ),
            verb(
                "compare",
                f"{plain}, orders: Mapping[str, Any] | None = None",
                "Comparison",
                "Runs the `methods` side by side, each `runs` times.",
                ["orders: Orders that were made elsewhere, by name."],
            ),
        ]
    )


def python_drawing(lists: dict[str, list[Option]]) -> str:
    of_a_redraw = lists["look"] + lists["view"]
    save = python_function(
        "save(self, path: str | os.PathLike[str]",
        "None",
        "Saves the figure, or all the files of the result. The keywords change only how it is shown.",
        ["path: A .pdf, .svg, .png, .tiff or .html file, a .tsv file for the drawn values, or else a folder."],
        of_a_redraw,
        "self._save(path, given(locals(), 'self', 'path'))",
    )
    plot = python_function(
        "plot(self, ax: Any = None",
        "Any",
        "Draws the figure into a matplotlib axes, as an image, and returns that axes.",
        ["ax: The axes, whose size the figure is laid out for. Without one, a new figure is made."],
        of_a_redraw,
        "return self._plot(ax, given(locals(), 'self', 'ax'))",
    )
    to_implement = (
        "@abstractmethod\ndef _save(self, path: str | os.PathLike[str], options: dict[str, Any]) -> None: ...\n"
        "@abstractmethod\ndef _plot(self, ax: Any, options: dict[str, Any]) -> Any: ...\n"
    )
    return (
        f'"""The methods that draw a result, with their keywords.\n\n{NOTICE}\n"""\n\n'
        "import os\nfrom abc import ABC, abstractmethod\nfrom collections.abc import Iterable, Mapping\n"
        "from typing import Any, Literal\n\nfrom ._keywords import Names, Table, forgiving, given\n\n"
        f"class Drawable(ABC):\n{textwrap.indent(save + plot + to_implement, '    ')}"
    )


def python_values(lists: dict[str, list[Option]]) -> str:
    options = {option.keyword: option for listed in lists.values() for option in listed}
    switches = sorted(keyword for keyword, option in options.items() if option.kind == "switch")
    return f'"""The options that take no value.\n\n{NOTICE}\n"""\n\nSWITCHES = {switches!r}\n'


def r_help(lists: dict[str, list[Option]]) -> str:
    def escaped(text: str) -> str:
        return re.sub(r"([\\%{}])", r"\\\1", text)

    sections: dict[str, str] = {}
    for option in (option for option in lists["order"] if option.name not in ("groups", "export", "no-heatmap")):
        text = option.explained(lambda name: f"\\code{{{name}}}", escaped)
        name = option.keyword + (" = TRUE" if option.kind == "switch" else "")
        heading = option.heading or "Common options"
        sections[heading] = sections.get(heading, "") + f"  \\item{{\\code{{{name}}}}}{{{text}}}\n"
    return (
        f"% {NOTICE}\n\\name{{geneorder_options}}\n\\alias{{geneorder_options}}\n\\title{{The options of geneorder}}\n"
        "\\description{\n\\code{\\link{gene_order}} takes these as named arguments. \\code{\\link{save_gene_order}},"
        " \\code{plot} and\n\\code{\\link{heatmap_grob}} take those of the figure and of the view. A list of names"
        " is a vector, and a file may be a data frame.\n}\n"
    ) + "".join(f"\\section{{{heading}}}{{\n\\describe{{\n{items}}}\n}}\n" for heading, items in sections.items())


def in_parts(help_text: str) -> list[str | dict[str, str]]:
    """The help in the form that the library's messages have, so that the app can link to the options that it names."""
    pieces = FLAG_IN_THE_HELP.split(help_text)
    return [{"setting": piece} if at % 2 else piece for at, piece in enumerate(pieces) if piece]


def app_options(lists: dict[str, list[Option]], parameters_of_methods: dict[str, list[str]]) -> str:
    of_the_look, of_reading, of_the_view = (
        {option.name for option in lists[name]} for name in ("look", "reading", "view")
    )
    lines = []
    for option in lists["order"]:
        choices = zip(option.choices, option.help_of_choices, strict=True) if option.kind != "switch" else ()
        help_text = re.sub(r" \[default: (.*)\]", r". Default: \1", option.help)
        methods = [method for method, parameters in parameters_of_methods.items() if option.name in parameters]
        fields = {
            "help": in_parts(help_text.replace("may be repeated", "one on each line")),
            "heading": option.heading,
            "stage": "look" if option.name in of_the_look else "reading" if option.name in of_reading else "analysis",
            "kind": option.kind,
            "choices": [(choice, in_parts(meaning or "")) for choice, meaning in choices],
            "default": option.default,
            **({"isDeclinable": True} if option.is_declinable else {}),
            **({"isOfTheView": True} if option.name in of_the_view else {}),
            **({"methods": methods} if methods else {}),
        }
        lines.append(f"  {json.dumps(option.name)}: {json.dumps(fields)},\n")
    return f"// {NOTICE}\n\nexport const OPTIONS = {{\n{''.join(lines)}}} as const;\n"


def formatted(code: str) -> str:
    return subprocess.run(["ruff", "format", "-"], input=code, cwd=ROOT, check=True, text=True, stdout=PIPE).stdout


def report_of(command: str) -> bytes:
    return subprocess.run([sys.argv[1], command, "--json"], check=True, capture_output=True).stdout


def main() -> None:
    methods = {one["method"]: list(one["parameters"]) for one in json.loads(report_of("methods"))["methods"]}
    lists = {
        name: [Option(**option | {"choices": tuple(option["choices"])}) for option in options]
        for name, options in json.loads(report_of("all-options")).items()
    }
    files = {
        "python/pygeneorder/_verbs.py": formatted(python_verbs(lists)),
        "python/pygeneorder/_drawable.py": formatted(python_drawing(lists)),
        "python/pygeneorder/_option_values.py": formatted(python_values(lists)),
        "r/man/geneorder_options.Rd": r_help(lists),
        "web/app/settings/options.generated.ts": app_options(lists, methods),
    }
    for name, text in files.items():
        if "--check" not in sys.argv:
            (ROOT / name).write_text(text, encoding="utf-8")
        elif (ROOT / name).read_text(encoding="utf-8") != text:
            sys.exit(f"{name} is out of date. Run: python scripts/generate_options.py {sys.argv[1]}")


if __name__ == "__main__":
    main()

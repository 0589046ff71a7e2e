"""Sphinx's settings for the manual. `python run docs` builds it into build/manual."""

import click
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective
from sunyear import __version__
from sunyear._cli import app as command_line

project = "sunyear"
release = __version__
copyright = "The sunyear developers"

extensions = ["myst_parser", "numpydoc", "sphinx.ext.autodoc", "sphinx.ext.autosummary"]
exclude_patterns = ["_templates"]
templates_path = ["_templates"]
highlight_language = "none"
default_role = "py:obj"  # a name in a docstring's backquotes is code, and links to its page

myst_heading_anchors = 3  # the anchors that a forge gives headings
myst_enable_extensions = ["dollarmath"]

autodoc_typehints = "none"  # the docstrings give the types, with their units
numpydoc_show_class_members = False
# Windows and macOS cannot tell these pages from those of the functions model and score.
autosummary_filename_map = {"sunyear.Model": "sunyear.Model-class", "sunyear.Score": "sunyear.Score-class"}

html_theme = "furo"
html_title = f"sunyear {release}"
html_static_path = ["_static"]
html_css_files = ["manual.css"]


class CommandsHelp(SphinxDirective):
    """A section for each command, which holds what its --help prints."""

    def run(self) -> list[nodes.Node]:
        parent, sections = click.Context(command_line), []
        for name in command_line.list_commands(parent):
            command = command_line.get_command(parent, name)
            context = click.Context(command, info_name=f"sunyear {name}", terminal_width=96)
            sections.append(f"## sunyear {name}\n\n```text\n{command.get_help(context)}\n```\n")
        return self.parse_text_to_nodes("\n".join(sections), allow_section_headings=True)


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("commands-help", CommandsHelp)
    return {"parallel_read_safe": True}

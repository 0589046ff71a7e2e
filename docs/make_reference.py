"""Write reference.md from the docstrings of every public name."""

import inspect
import re
from pathlib import Path

import sunyear

PAGE = Path(__file__).with_name("reference.md")
OPENING = """\
# Reference

```python
import sunyear

help(sunyear.hourly_ghi)  # the same text as below
```

This page lists every public name, and `docs/make_reference.py` writes it from their docstrings. The functions are
typed, so an editor also offers the weather's names and each option's choices. The C functions are described in
[`sunyear.h`](../src/c/sunyear.h).
"""


def signature(name, value):
    try:
        found = inspect.signature(value)
    except (TypeError, ValueError):
        return name
    shown = [x for x in found.parameters.values() if x.name != "self"]
    bare = [x.replace(annotation=inspect.Parameter.empty) for x in shown]
    text = name + str(inspect.Signature(bare))
    return text if len(text) <= 116 else re.sub(r"(.{70,112},) ", "\\1\n    ", text)


def as_list(section):
    """Turn a numpydoc section's entries into bullets. A paragraph that follows them stays one."""
    entries, _, rest = section.strip("\n").partition("\n\n")
    bullets = []
    for entry in re.split(r"\n(?=\S)", entries):
        head, *lines = entry.split("\n")
        names, colon, kind = head.partition(" : ")
        text = " ".join(line.strip() for line in lines)
        if colon:
            bullets.append(f"- `{names}`: {kind}" + (f". {text}" if text else ""))
        else:
            bullets.append(f"- `{head}`: {text}" if text else head)
    return "\n".join(bullets) + (f"\n\n{rest}" if rest else "")


def markdown(value):
    opening, *sections = re.split(r"(?m)^(\w+)\n-{3,}\n", (inspect.getdoc(value) or "").replace("``", "`"))
    pairs = zip(sections[::2], sections[1::2], strict=True)
    return "\n\n".join([opening.strip(), *(f"**{title}**\n\n{as_list(body)}" for title, body in pairs)])


def members(name, kind):
    """Yield a class's public methods and properties that have something to say."""
    own = [base for base in kind.__mro__ if base.__module__.startswith("sunyear")]
    for key in dict.fromkeys(key for base in own for key in vars(base) if not key.startswith("_")):
        member = inspect.getattr_static(kind, key)
        if (
            inspect.isroutine(member) or inspect.isdatadescriptor(member) or hasattr(member, "func")
        ) and member.__doc__:
            title = signature(f"{name}.{key}", getattr(kind, key)) if callable(getattr(kind, key)) else f"{name}.{key}"
            yield f"`{' '.join(title.split())}`\n\n{markdown(member)}"


def entry(name):
    value = getattr(sunyear, name)
    parts = [f"## {name}"]
    if inspect.ismodule(value):
        return "\n\n".join([*parts, markdown(value), ", ".join(f"`{name}.{x}`" for x in value.__all__)])
    if not (inspect.isclass(value) and issubclass(value, Warning)):
        parts.append(f"```\n{signature(name, value)}\n```")
    return "\n\n".join([*parts, markdown(value), *(members(name, value) if inspect.isclass(value) else ())])


def page():
    names = sorted(sunyear.__all__, key=str.lower)
    index = ", ".join(
        f"[{name}](#{name.lower()}{'-1' * any(x.lower() == name.lower() for x in names[:i])})"
        for i, name in enumerate(names)
    )
    return "\n\n".join([OPENING.rstrip(), index, *map(entry, names)]) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")

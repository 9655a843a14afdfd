"""Make JSON of what api_dump writes: it escapes no strings, and shares standard output with the program."""

import re

# The layer writes one member on each line, and the value of a string is the last member of its object.
_STRING_VALUE = re.compile(
    r'("type" : "[^"\n]*char[^"\n]*",\s+(?:"(?:name|address)" : "[^"\n]*",\s+){1,2}"value" : ")'
    r'((?:[^\n]*\n){0,8}?[^\n]*)"(?=\r?\n\s*(?:\}|\Z))'
)
# `\t` and `\n` are left out: in a name, they are far more often the start of a folder.
_ESCAPED_ALREADY = re.compile(r'(?:[^"\\\n]++|\\["\\]|\\u[0-9a-f]{4})*+')
_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\u000a", "\r": ""})
# The program's text may follow the layer's closing bracket, and unless it ends its line, the layer's text follows it.
_OTHER_LINE = re.compile(r'\n(?![ \t\r\[\]{},]*+(?:"\w*+(?:"[ \t]*+(?::|\Z)|\Z)|\n|\Z))([ \t\]},]*+)([^\n]*+)')
_LAYER_GOES_ON = re.compile(r'(?<=    )(?:\{|"\w++" : .*+)\r?$')
_LAYER_MEMBER = re.compile(r'"(?:name|type|value|args|members|elements)"\s*:')


def _escaped(match: re.Match[str]) -> str:
    if _ESCAPED_ALREADY.fullmatch(match[2]):
        return match[0]
    return f'{match[1]}{match[2].translate(_ESCAPES)}"' + "\n" * match[2].count("\n")


def _layers_part(match: re.Match[str]) -> str:
    if rest := _LAYER_GOES_ON.search(match[2]):
        return f"\n{match[1]}{rest[0]}"
    return match[0] if _LAYER_MEMBER.search(match[2]) else f"\n{match[1]}"  # a damaged line stays, to be reported


def as_json(text: str) -> str:
    """The text keeps its number of lines, and its first line. Mending it twice changes nothing more."""
    return _OTHER_LINE.sub(_layers_part, _STRING_VALUE.sub(_escaped, text))

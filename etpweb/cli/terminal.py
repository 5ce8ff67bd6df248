"""Printing users' text safely."""

from rich.console import Console
from rich.text import Text


def plain(text: str) -> str:
    """Without the control characters through which a name could drive the terminal."""
    return text if text.isprintable() else "".join(char if char.isprintable() else " " for char in text)


class Terminal:
    def __init__(self) -> None:
        self._console = Console(soft_wrap=True, highlight=False, markup=False, emoji=False)

    @property
    def width(self) -> int:
        """A file or a pipe takes five weeks side by side."""
        return self._console.width if self._console.is_terminal else 160

    def line(self, text: str = "", style: str = "") -> None:
        self.styled([(text, style)])

    def styled(self, parts: list[tuple[str, str]]) -> None:
        if self._console.is_terminal:
            self._console.print(Text.assemble(*((plain(text), style) for text, style in parts)))
        else:
            print(plain("".join(text for text, _style in parts)).rstrip())

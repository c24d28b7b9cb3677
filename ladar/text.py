"""Text from a file, made safe to show."""


def printable(text: str, stand_in: str = " ") -> str:
    """The text with `stand_in` for each control character, line ends included."""
    if text.isprintable():
        return text
    return "".join(character if character.isprintable() else stand_in for character in text)

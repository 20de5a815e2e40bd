"""A finished design in the terminal, as `run` and `choose` show it."""

from optimizer.findings import Findings
from optimizer.report import answer
from optimizer.report.terminal import say, say_wrapped


def show_finished(result: Findings, number: int | None = None) -> None:
    """A design as it is to be made. Its own warnings stand with it."""
    finished = result.finished(number)
    say_wrapped(answer.heading(result, number), "bold", indent=4)
    for line in answer.particulars(finished):
        say_wrapped(line, lead="  ", indent=4)
    if number is None:
        say_wrapped(answer.reason(result, in_words=True), lead="  ", indent=4)
    for warning in finished.warnings:
        say_wrapped(f"Warning: {warning}", "yellow", "  ", 4)
    if command := answer.check_command(finished):
        say(f"  Its sheet: {command}", "dim")

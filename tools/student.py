"""Write the student copies: the chapters without their solutions, in plain Markdown."""

from __future__ import annotations

import re
import shutil
from collections.abc import Iterator
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell

from . import pages, self_check
from .plain import plain

_SOLUTION_START = re.compile(r"\{solution-start\} (\S+)")
_FOLDED = {"jupyter": {"source_hidden": True}}
_NO_SOLUTIONS = (
    "In this copy the solutions are left out; they are in the book. "
    "Run the next cell once, and you can check your answers as you go."
)


def chapter_pages() -> list[Path]:
    """The pages of every chapter that has exercises."""
    folders = {exercise.page.parent for exercise in pages.exercises().values()}
    return [page for page in pages.pages() if page.parent in folders]


def printed_answer(cell: nbformat.NotebookNode) -> str:
    """The stored output of a cell tagged `answer`."""
    return "".join(out.get("text") or out.data["text/plain"] for out in cell.outputs)


def _room_to_answer(
    label: str, solution: list[nbformat.NotebookNode]
) -> Iterator[nbformat.NotebookNode]:
    yield new_markdown_cell("*Your reasoning:*")
    if pages.exercises()[label].kind != "By hand":
        yield new_code_cell("# Your code")
    for cell in solution:
        if "answer" in pages.tags(cell):
            key = self_check.key(label, printed_answer(cell))
            yield new_code_cell(f'answer = None  # your number\ncheck(answer, "{key}")')


def _cells(page: Path, linkable: list[Path]) -> Iterator[nbformat.NotebookNode]:
    source = pages.read(page).cells
    needs_checker = any("answer" in pages.tags(cell) for cell in source)
    cells = iter(source)
    for cell in cells:
        if cell.cell_type == "code":
            caption = pages.figure(cell).get("caption")
            folded = _FOLDED if "hide-input" in pages.tags(cell) else {}
            yield new_code_cell(cell.source, outputs=cell.outputs, metadata=folded)
            if caption:
                yield new_markdown_cell(f"> {plain(caption, page, linkable)}")
        elif start := _SOLUTION_START.search(cell.source):
            solution = [next(cells)]
            while "{solution-end}" not in solution[-1].source:
                solution.append(next(cells))
            yield from _room_to_answer(start[1], solution)
        else:
            if needs_checker and "{exercise}" in cell.source:
                needs_checker = False
                yield new_markdown_cell(_NO_SOLUTIONS)
                yield new_code_cell(self_check.CHECKER, metadata=_FOLDED)
            yield new_markdown_cell(plain(cell.source, page, linkable))


def _installer(repository: str) -> list[nbformat.NotebookNode]:
    """Colab starts without the package."""
    code = f'import sys\n\nif "google.colab" in sys.modules:\n    %pip install --quiet git+{repository}'
    return [new_code_cell(code)] if repository else []


def write(folder: Path, repository: str = "") -> list[Path]:
    """Write the copies into `folder`, and return the notebooks among them."""
    chapters = chapter_pages()
    notebooks = []
    for page in chapters:
        copy = folder / page.relative_to(pages.BOOK)
        copy.parent.mkdir(parents=True, exist_ok=True)
        first, *rest = _cells(page, chapters)
        if page.suffix == ".md":
            copy.write_text(first.source + "\n", encoding="utf-8")
            continue
        cells = [first, *_installer(repository), *rest]
        notebook = nbformat.v4.new_notebook(cells=cells, metadata=pages.read(page).metadata)
        copy.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8")
        notebooks.append(copy)
    return notebooks


if __name__ == "__main__":
    target = pages.BUILD / "student"
    shutil.rmtree(target, ignore_errors=True)
    written = write(target, pages.settings()["repository"]["url"])
    print(f"Wrote {len(written)} notebooks to {target.relative_to(pages.ROOT)}")

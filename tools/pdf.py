"""Print the whole book, solutions included, to one PDF."""

from __future__ import annotations

import tempfile
from pathlib import Path

from . import pages, stored_site
from .browser import chromium

_ASSETS = Path(__file__).with_name("assets")
_FOOTER = (
    '<div style="width:100%;text-align:center;font-size:9px"><span class="pageNumber"></span></div>'
)


def write(path: Path) -> None:
    """Build the book as a single page and print it to `path`."""
    with chromium() as browser, tempfile.TemporaryDirectory() as folder:
        site = stored_site.build(Path(folder), "singlehtml")
        page = browser.new_page(color_scheme="light")
        page.set_default_timeout(300_000)
        # Sphinx writes the page's links as if it stood at the top of the site.
        page.goto((site / "book" / "intro.html").replace(site / "whole.html").as_uri())
        page.evaluate("MathJax.startup.promise")
        page.add_style_tag(path=_ASSETS / "print.css")
        page.evaluate((_ASSETS / "print.js").read_text(encoding="utf-8"))
        path.parent.mkdir(parents=True, exist_ok=True)
        margin = {"top": "18mm", "bottom": "18mm", "left": "18mm", "right": "18mm"}
        page.pdf(
            path=path,
            format="A4",
            margin=margin,
            scale=0.85,
            print_background=True,
            outline=True,
            tagged=True,
            display_header_footer=True,
            header_template="<span></span>",
            footer_template=_FOOTER,
        )


if __name__ == "__main__":
    target = pages.BUILD / "pdf" / "book.pdf"
    write(target)
    print(f"Wrote {target.relative_to(pages.ROOT)}")

import re

import pytest
from pypdf import PdfReader

from tools import browser, pages, pdf


@pytest.mark.skipif(browser.find_chromium() is None, reason=browser.MISSING)
def test_the_pdf_has_every_solution_and_no_raw_formula(tmp_path):
    pdf.write(tmp_path / "book.pdf")
    sheets = PdfReader(tmp_path / "book.pdf").pages
    text = " ".join(" ".join(sheet.extract_text().split()) for sheet in sheets)
    assert text.count("Solution to") == len(pages.exercises())
    number = int(re.search(r"The ledger\s*(\d+)", sheets[1].extract_text())[1])
    assert sheets[number - 1].extract_text().startswith("The ledger")
    assert "\\frac" not in text
    assert sum(len(sheet["/Resources"].get("/XObject", ())) for sheet in sheets) > 28

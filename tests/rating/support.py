from io import BytesIO

from pypdf import PdfReader, PdfWriter

from tests.pdf_support import clashes


def by_id(rating, check_id):
    (check,) = [check for check in rating.checks if check.id == check_id]
    return check


def values(rating, *symbols):
    return [rating.values[symbol].value for symbol in symbols]


def summary_line(rating, heading):
    """Return the line of a rating's summary that has this heading, or an empty string."""
    return next((line for line in rating.summary if line.startswith(f"{heading}: ")), "")


def assumed(rating):
    """Return all the assumptions of a rating as one text."""
    return " ".join(rating.sheet()["assumptions"])


def drawing_clashes(path):
    """Return the clashes on a rated part's drawing, which is the page before its report."""
    drawing, first_page = PdfWriter(), BytesIO()
    drawing.add_page(PdfReader(path).pages[0])
    drawing.write(first_page)
    return clashes(first_page)


def report_text(path, first_page=0):
    """Return the words of a PDF from this page on, in one line."""
    return " ".join(
        word for page in PdfReader(path).pages[first_page:] for word in page.extract_text().split()
    )

"""Reading documents back, with other libraries than those that wrote them."""

import io

import openpyxl
import pypdf


def squeezed(text):
    """Without spaces, since a PDF breaks lines where it likes."""
    return "".join(text.replace("\u200b", "").split())


def pdf_pages(content):
    return [squeezed(page.extract_text()) for page in pypdf.PdfReader(io.BytesIO(content)).pages]


def pdf_text(content):
    return "".join(pdf_pages(content))


def workbook(content):
    return openpyxl.load_workbook(io.BytesIO(content))


def cells(content):
    return [cell for sheet in workbook(content) for row in sheet.iter_rows() for cell in row if cell.value is not None]

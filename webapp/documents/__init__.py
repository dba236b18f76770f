"""Any `Report` as a file to send on: a PDF, a workbook or JSON."""

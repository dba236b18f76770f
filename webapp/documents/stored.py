"""A stored study as a document."""

from dataclasses import replace

from webapp.documents.document import Document
from webapp.documents.study import study_document
from webapp.models import Study
from webapp.reports.views import choose_view


def stored_study_document(study: Study, view_key: str | None, company: str) -> Document:
    result = study.load_result()
    document = study_document(study.load_spec(), result, choose_view(result, view_key), study.name, company)
    return replace(document, computed_at=study.created_at, reference=f"study {study.id}")

"""A report's table rows as HTML. A template that loops over the cells takes several times as long."""

from html import escape

from django import template
from django.utils.safestring import SafeString

from webapp.reports.content import Table

register = template.Library()


@register.filter
def rows(table: Table) -> SafeString:
    lines = []
    for row, cells in table.printed:
        first, *others = (f"{_class('number', column.numeric)}>{escape(text)}" for column, text in cells)
        data = "".join(f"<td{cell}</td>" for cell in others)
        lines.append(f'<tr{_class("marked", row.marked)}><th scope="row"{first}</th>{data}</tr>')
    return SafeString("\n".join(lines))


def _class(name: str, applies: bool) -> str:
    return f' class="{name}"' if applies else ""

"""Reads pages and PDFs as their reader would."""

import html
import re

import pypdfium2
from django.utils.html import strip_tags


def page_text(response):
    assert response.status_code == 200
    body = re.sub(r"(?s)<(script|noscript).*?</\1>", "", response.content.decode())
    return " ".join(html.unescape(strip_tags(re.sub(r"</(td|th|dt|dd)>|<br>", " ", body))).split())


def pdf_pages(pdf):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(pdf)]

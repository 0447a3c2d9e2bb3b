"""Reads pages and PDFs as their reader would."""

import html
import re

import pypdfium2
from django.utils.html import strip_tags


def page_text(response):
    assert response.status_code == 200
    return html_text(response.content.decode())


def html_text(source):
    body = re.sub(r"(?s)<script.*?</script>", "", source)
    return " ".join(html.unescape(strip_tags(re.sub(r"</(td|th|dt|dd|text|li)>|<br>", " ", body))).split())


def pdf_pages(pdf):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(pdf)]

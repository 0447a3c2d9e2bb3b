"""The makers' tables: their models, files, history, admin and public pages."""

from released_names import install

install(__name__)

from django.urls import path

from worksheets.report import edits, views

urlpatterns = [
    path("w/<slug:token>/", views.result, name="result"),
    path("w/<slug:token>/<int:number>/", views.numbered_result, name="revision"),
    path("w/<slug:token>/<int:number>/report.pdf", views.download, name="report"),
    path("w/<slug:token>/<int:number>/compare/", views.compare, name="compare"),
    path("w/<slug:token>/<int:number>/package/<int:place>/", views.package, name="package"),
    path("w/<slug:token>/<int:number>/choose/", edits.choose, name="choose"),
    path("w/<slug:token>/<int:number>/apply/", edits.apply_change, name="apply_change"),
    path("w/<slug:token>/<int:number>/answer/", edits.answer_questions, name="answer_questions"),
]

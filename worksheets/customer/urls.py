from django.urls import path

from worksheets.customer import another, conversation, edits, enquiry_pages, views

_OF_ENQUIRY = {"of_enquiry": True}

urlpatterns = [
    path("w/<slug:token>/", views.result, name="result"),
    path("w/<slug:token>/<int:number>/", views.numbered_result, name="revision"),
    path("w/<slug:token>/<int:number>/report.pdf", views.download, name="report"),
    path("w/<slug:token>/<int:number>/compare/", views.compare, name="compare"),
    path("w/<slug:token>/<int:number>/package/<int:place>/", views.package, name="package"),
    path("w/<slug:token>/<int:number>/choose/", edits.choose, name="choose"),
    path("w/<slug:token>/<int:number>/apply/", edits.apply_change, name="apply_change"),
    path("w/<slug:token>/<int:number>/answer/", edits.answer_questions, name="answer_questions"),
    path("w/<slug:token>/send/", conversation.send, name="send"),
    path("w/<slug:token>/reply/", conversation.reply, name="reply"),
    path("w/<slug:token>/another/", another.another_brake, name="another_brake"),
    path("w/<slug:token>/together/", another.find_enquiry, name="find_enquiry"),
    path("w/<slug:token>/quotation-<int:version>.pdf", enquiry_pages.quotation_pdf, name="quotation"),
    path("w/<slug:token>/order/", enquiry_pages.order, name="order"),
    path("e/<slug:token>/", enquiry_pages.enquiry_page, name="enquiry"),
    path("e/<slug:token>/send/", enquiry_pages.send, name="enquiry_send"),
    path(
        "e/<slug:token>/quotation-<int:version>.pdf",
        enquiry_pages.quotation_pdf,
        _OF_ENQUIRY,
        name="enquiry_quotation",
    ),
    path("e/<slug:token>/order/", enquiry_pages.order, _OF_ENQUIRY, name="enquiry_order"),
]

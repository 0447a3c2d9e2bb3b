from django.urls import include, path, re_path

from worksheets.enquiries import another, customer, desk, sales

_ENQUIRY = r"^enquiries/(?P<reference>E-[0-9A-Z]{4}-[0-9A-Z]{4})"
_VERSION = r"quotation-(?P<version>[0-9]{1,6})"
_OF_ENQUIRY = {"of_enquiry": True}

_desk = [
    path("quotations/", sales.quotations, name="quotations"),
    re_path(f"{_ENQUIRY}/$", desk.enquiry_page, name="enquiry"),
    re_path(f"{_ENQUIRY}/quotation/$", desk.edit, name="edit"),
    re_path(rf"{_ENQUIRY}/{_VERSION}\.pdf$", desk.quotation_pdf, name="pdf"),
    re_path(rf"{_ENQUIRY}/{_VERSION}\.csv$", desk.quotation_csv, name="csv"),
]

urlpatterns = [
    path("w/<slug:token>/another/", another.another_brake, name="another_brake"),
    path("w/<slug:token>/together/", another.find_enquiry, name="find_enquiry"),
    path("w/<slug:token>/quotation-<int:version>.pdf", customer.quotation_pdf, name="quotation"),
    path("w/<slug:token>/order/", customer.order, name="order"),
    path("e/<slug:token>/", customer.enquiry_page, name="enquiry"),
    path("e/<slug:token>/send/", customer.send, name="enquiry_send"),
    path(
        "e/<slug:token>/quotation-<int:version>.pdf",
        customer.quotation_pdf,
        _OF_ENQUIRY,
        name="enquiry_quotation",
    ),
    path("e/<slug:token>/order/", customer.order, _OF_ENQUIRY, name="enquiry_order"),
    path("desk/", include((_desk, "enquiries"))),
]

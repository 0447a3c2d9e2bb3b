"""Several brakes in one enquiry, its quotation and its outcome."""

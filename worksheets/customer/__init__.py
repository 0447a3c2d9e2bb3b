"""The pages behind a customer's private link: the result, the conversation and the enquiry."""

"""Who may open what: the roles of the staff, and the private links of customers."""

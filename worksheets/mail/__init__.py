"""Who is told what by e-mail, and how it is sent."""

"""E-mail about what needs doing. docs/email.md says who gets what."""

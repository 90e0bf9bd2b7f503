"""What every app's admin, API and commands share, and that knows no account."""

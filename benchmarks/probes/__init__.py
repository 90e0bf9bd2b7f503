"""What is measured inside a hub. Each function takes and gives JSON."""

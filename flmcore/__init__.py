"""What every layer shares: findings, limits, and safe reading of files. No Django."""

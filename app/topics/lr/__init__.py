"""Bottom-up parsing in words and pictures."""

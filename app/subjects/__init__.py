"""What a request can be about."""

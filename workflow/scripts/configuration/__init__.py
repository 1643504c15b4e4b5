"""Checks the configuration, and turns it into the flags of tools and the names of results."""

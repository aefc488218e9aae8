"""Every view. Importing a workspace's `views` registers its own."""

from ..views.view import VIEWS
from .compare import views as compare
from .corpus import views as corpus
from .original import views as original
from .patterns import views as patterns
from .read import views as read
from .translators import views as translators
from .words import views as words

__all__ = ["VIEWS", "compare", "corpus", "original", "patterns", "read", "translators", "words"]

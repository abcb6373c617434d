"""How the methods fare on real structures, and whether more cores are worth drilling."""

from corewise.evidence.record import track_record
from corewise.evidence.sets import database

__all__ = ["database", "track_record"]

"""How the methods fare on real structures, and whether more cores are worth drilling."""

from corewise.evidence.planner import plan
from corewise.evidence.record import track_record
from corewise.evidence.resampling import resample
from corewise.evidence.sets import database

__all__ = ["database", "plan", "resample", "track_record"]

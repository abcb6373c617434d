"""How the methods fare on real structures, and whether more cores are worth drilling."""

from corewise.evidence.core_database.sets import database
from corewise.evidence.planner.forecast import plan
from corewise.evidence.record.resampling import resample
from corewise.evidence.record.summary import track_record

__all__ = ["database", "plan", "resample", "track_record"]

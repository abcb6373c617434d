"""How the methods fare on real structures, and whether more cores are worth drilling."""

from corewise.evidence.core_database import database
from corewise.evidence.planner import plan
from corewise.evidence.record import track_record
from corewise.evidence.record.resampling import resample

__all__ = ["database", "plan", "resample", "track_record"]

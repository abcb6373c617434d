"""The tables of von Greve-Dierfeld (2015) in `data/`."""

from functools import cache
from importlib.resources import files
from typing import Any

import pandas as pd

SOURCE = "von Greve-Dierfeld (2015)"
R_ACC = "r_acc_inv_mean_mm2_yr_per_kg_m3"


@cache
def rows(name: str) -> tuple[dict[str, Any], ...]:
    """Read the rows of a table, with None for a blank cell."""
    with (files("corewise.carbonation") / "data" / f"{name}.csv").open(encoding="utf-8") as file:
        records = pd.read_csv(file).to_dict("records")
    return tuple(
        {column: None if pd.isna(cell) else cell for column, cell in record.items()}
        for record in records
    )


def _frame(name: str, columns: dict[str, str]) -> pd.DataFrame:
    return pd.DataFrame(rows(name))[list(columns)].rename(columns=columns)


def climate_stations() -> pd.DataFrame:
    """Return humidity and rain days at weather stations (Table 39)."""
    columns = {
        "station": "Station",
        "rh_mean_pct": "Mean humidity (%)",
        "rh_sd_pct": "Standard deviation (%)",
        "tow": "Share of rain days",
    }
    return _frame("climate_stations", columns)


def driving_rain() -> pd.DataFrame:
    """Return the probability of driving rain by station and side (Table 40)."""
    sides = {f"p_sr_{side}": side.title() for side in ("north", "east", "south", "west")}
    return _frame("driving_rain", {"station": "Station", **sides})


def curing_days() -> pd.DataFrame:
    """Return the days of curing by temperature and pace of hardening (Table 6)."""
    paces = {f"{pace}_days": f"{pace.title()} (days)" for pace in ("rapid", "medium", "slow")}
    return _frame("curing_days", {"surface_temp_from_degc": "Surface at least (°C)", **paces})

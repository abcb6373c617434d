"""Corewise: `streamlit run app.py`."""

from corewise import ui
from corewise.ui import frame

with ui.guard():
    frame.show().run()

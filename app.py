"""Corewise: `streamlit run app.py`."""

from corewise import ui
from corewise.ui import navigation

with ui.guard():
    navigation.show().run()

from tests.reference.document import PATH, text

PATH.write_text(text(), encoding="utf-8")
print(f"Wrote {PATH}")

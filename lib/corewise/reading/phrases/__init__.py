"""What a piece of text says, wherever it stands: a number, a unit, a header, a row's label."""

"""What each page shows, as a list of blocks that the report prints too: a module per page."""

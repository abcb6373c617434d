"""How the methods fare on real structures, and whether more cores are worth drilling."""

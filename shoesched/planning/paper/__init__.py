"""The method of Renaud, Boctor and Bouchard (2004)."""

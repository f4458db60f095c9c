"""How values are written in the database. No file that users import or export shares these."""

"""Reading and writing the user's files. Every failure is an `InputError`. See docs/reference/units.md."""

from sizing.files.headers import Column, normalise_name
from sizing.files.reading import data_folder, read_text
from sizing.files.tables import Row, Table, read_table
from sizing.files.writing import check_writable, csv_text, write_file, write_files

__all__ = [
    "Column",
    "Row",
    "Table",
    "check_writable",
    "csv_text",
    "data_folder",
    "normalise_name",
    "read_table",
    "read_text",
    "write_file",
    "write_files",
]
